#include "audit/findings.h"

#include <algorithm>
#include <array>
#include <filesystem>

namespace geist::audit {

std::string_view nameOf(Check check) {
  constexpr std::array names{"proof",
                             "unchecked",
                             "contract",
                             "definition",
                             "model",
                             "duplicate",
                             "ill-founded",
                             "circular",
                             "termination",
                             "module",
                             "atomicity",
                             "unproved-lemma",
                             "unproved-atomic",
                             "trusted-contract",
                             "trusted-atomic",
                             "abstract",
                             "assume",
                             "main",
                             "option",
                             "unverified-use",
                             "assembly",
                             "ignored-flag",
                             "stale"};
  static_assert(names.size() == static_cast<size_t>(Check::Stale) + 1);
  return names[static_cast<size_t>(check)];
}

std::string idOf(Check check) { return "geist-audit-" + std::string(nameOf(check)); }

Level levelOf(Check check) {
  if (check == Check::Stale)
    return Level::Warning;
  return check < Check::TrustedContract ? Level::Error : Level::Trusted;
}

bool mayBeAccepted(Check check) { return check >= Check::UnprovedLemma && check != Check::Stale; }

Finding &Finding::note(Place where, std::string text) {
  notes.push_back({std::move(where), std::move(text)});
  return *this;
}

Finding &Report::add(Check check, std::string subject, Place place, std::string message) {
  return findings.emplace_back(Finding{
      {idOf(check), levelOf(check), std::move(subject), std::move(place), std::move(message)},
      check});
}

void Report::tidy() {
  const auto key = [](const Finding &each) {
    return std::tie(each.check, each.place.file, each.place.line, each.place.column, each.subject,
                    each.message, each.fingerprint);
  };
  std::ranges::sort(findings, {}, key);
  findings.erase(std::ranges::unique(findings, {}, key).begin(), findings.end());
}

size_t Report::count(Level level) const {
  return std::ranges::count(findings, level, &Finding::level);
}

std::string shortPath(const std::string &path) {
  std::error_code error;
  const std::string folder = std::filesystem::current_path(error).string() + "/";
  return !error && path.starts_with(folder) ? path.substr(folder.size()) : path;
}

} // namespace geist::audit
