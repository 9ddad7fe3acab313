#include "report/rules.h"

#include "report/failure.h"

#include "llvm/ADT/StringRef.h"

#include <algorithm>
#include <array>

namespace geist::report {
namespace {

constexpr std::string_view manual =
#include "diagnostics.md.inc"
    ;

constexpr std::array kinds{
#define GEIST_KIND(name, id, severity) Kind::name,
#include "report/kinds.def"
};

} // namespace

std::string withoutLinks(llvm::StringRef markdown) {
  std::string text;
  while (markdown.contains("](")) {
    const auto [start, target] = markdown.split("](");
    const auto [before, label] = start.rsplit('[');
    text += before;
    text += label;
    markdown = target.split(')').second;
  }
  return text + markdown.str();
}

std::vector<Rule> rulesOfPlugin() {
  std::vector<Rule> rules;
  for (const Kind kind : kinds) {
    const std::string id(idOf(kind));
    llvm::StringRef section = llvm::StringRef(manual).split("\n### " + id + "\n").second;
    section = section.split("\n##").first.trim();
    const auto [paragraph, examples] = section.split("\n\n");
    std::string summary = withoutLinks(paragraph);
    std::ranges::replace(summary, '\n', ' ');
    rules.push_back({id, severityOf(kind) == Severity::Advice ? Level::Warning : Level::Error,
                     summary, summary + "\n\n" + examples.str()});
  }
  return rules;
}

} // namespace geist::report
