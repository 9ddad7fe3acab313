#include "report/failure.h"

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

namespace geist::report {
namespace {

struct KindInfo {
  std::string_view id;
  Severity severity;
};

constexpr std::array kindTable{
#define GEIST_KIND(name, id, severity) KindInfo{id, Severity::severity},
#include "report/kinds.def"
};

auto identityOf(const Failure &failure) {
  return std::tie(failure.kind, failure.range.first.raw, failure.message);
}

} // namespace

std::string_view idOf(Kind kind) { return kindTable[static_cast<size_t>(kind)].id; }

Severity severityOf(Kind kind) { return kindTable[static_cast<size_t>(kind)].severity; }

Failure &Failure::note(Range where, std::string text) {
  notes.push_back({where, std::move(text)});
  return *this;
}

Failure &Failures::add(Kind kind, Range range, std::string message) {
  return failures.emplace_back(Failure{kind, range, std::move(message), {}});
}

bool Failures::contains(const Failure &failure) const {
  return std::ranges::any_of(
      failures, [&](const Failure &other) { return identityOf(other) == identityOf(failure); });
}

std::vector<Failure> Failures::take() {
  std::set<std::tuple<Kind, uint32_t, std::string>> seen;
  std::vector<Failure> distinct;
  for (Failure &failure : failures)
    if (seen.emplace(identityOf(failure)).second)
      distinct.push_back(std::move(failure));
  failures.clear();
  return distinct;
}

} // namespace geist::report
