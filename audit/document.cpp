#include "audit/document.h"

#include "report/rules.h"

#include "llvm/ADT/StringRef.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

namespace geist::audit {
namespace {

constexpr std::string_view manual =
#include "audit.md.inc"
    ;

/// In the words of the check's row in docs/audit.md.
report::Rule ruleOf(Check check) {
  const llvm::StringRef row =
      llvm::StringRef(manual).split(fmt::format("\n| `{}` | ", nameOf(check))).second;
  const std::string text = fmt::format("{}{}.", levelOf(check) == Level::Trusted ? "Trusted: " : "",
                                       report::withoutLinks(row.split(" |").first));
  return {idOf(check), levelOf(check), text, text};
}

} // namespace

report::Document documentOf(const Report &report) {
  std::error_code error;
  report::Document document;
  document.tool = "geist-audit";
  document.title = std::filesystem::current_path(error).filename().string();
  document.files = report.files;
  for (const Finding &finding : report.findings) {
    report::Result &result = document.results.emplace_back(finding);
    if (finding.isAccepted)
      result.message += " (accepted)";
    if (finding.check == Check::Unchecked)
      document.obstacle = "Not every file could be verified.";
    // The list of what is accepted is named as the user gave it.
    const auto resolve = [&](Place &place) {
      if (!place.file.empty())
        place.file = std::filesystem::absolute(place.file, error).lexically_normal();
    };
    resolve(result.place);
    for (report::Remark &note : result.notes)
      resolve(note.place);
  }
  for (const auto &[title, names] :
       {std::pair("The C library", &report.libraryContracts),
        std::pair("The runtime", &report.runtimeContracts),
        std::pair("Primitives of the model", &report.libraryPrimitives)})
    document.trusted.push_back({title, {names->begin(), names->end()}});
  document.rules = report::rulesOfPlugin();
  for (auto index = static_cast<unsigned>(Check::Unchecked);
       index <= static_cast<unsigned>(Check::Stale); ++index)
    document.rules.push_back(ruleOf(static_cast<Check>(index)));
  return document;
}

} // namespace geist::audit
