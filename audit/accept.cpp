#include "audit/accept.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/LineIterator.h"
#include "llvm/Support/MemoryBuffer.h"

#include <fmt/core.h>

namespace geist::audit {
namespace {

std::optional<Check> checkNamed(std::string_view name) {
  for (unsigned index = 0; index < static_cast<unsigned>(Check::Stale); ++index)
    if (const auto check = static_cast<Check>(index); mayBeAccepted(check) && nameOf(check) == name)
      return check;
  return std::nullopt;
}

} // namespace

llvm::Expected<std::vector<Acceptance>> readAcceptances(const std::string &path) {
  const auto text = llvm::MemoryBuffer::getFile(path);
  if (!text)
    return llvm::createFileError(path, text.getError());
  std::vector<Acceptance> list;
  for (llvm::line_iterator line(**text); !line.is_at_end(); ++line) {
    const llvm::StringRef entry = line->split(" #").first.trim();
    if (entry.empty() || entry.starts_with("#"))
      continue;
    const auto [kind, rest] = llvm::getToken(entry);
    const auto [subject, fingerprint] = rest.rsplit(" @");
    const std::optional<Check> check = checkNamed(kind);
    const auto number = static_cast<unsigned>(line.line_number());
    if (!check || subject.trim().empty())
      return llvm::createStringError(
          llvm::inconvertibleErrorCode(),
          fmt::format("{}:{}: expected a kind of assumption and a name, as in 'unproved-lemma "
                      "NAME', not '{}'",
                      path, number, entry.str()));
    list.push_back({*check, subject.trim().str(), fingerprint.str(), {path, number}});
  }
  return list;
}

void applyAcceptances(const std::vector<Acceptance> &list, Report &report) {
  std::set<const Acceptance *> used;
  for (Finding &finding : report.findings) {
    if (!mayBeAccepted(finding.check))
      continue;
    const Acceptance *outdated = nullptr;
    for (const Acceptance &entry : list) {
      if (entry.check != finding.check || entry.subject != finding.subject)
        continue;
      if (entry.fingerprint.empty() || entry.fingerprint == finding.fingerprint) {
        finding.isAccepted = true;
        used.insert(&entry);
      } else {
        outdated = &entry;
      }
    }
    if (!finding.isAccepted && finding.level == Level::Trusted)
      finding.message = "trusted, and not accepted: " + finding.message;
    finding.level = finding.isAccepted ? Level::Trusted : Level::Error;
    if (!finding.isAccepted && outdated)
      finding.note(outdated->place, "it has changed since it was accepted here");
  }
  for (const Acceptance &entry : list)
    if (!used.contains(&entry))
      report.add(Check::Stale, entry.subject, entry.place,
                 fmt::format("'{} {}' accepts nothing that the program trusts", nameOf(entry.check),
                             entry.subject));
}

std::string acceptanceOf(const Finding &finding) {
  return fmt::format("{} {}{}{}", nameOf(finding.check), finding.subject,
                     finding.fingerprint.empty() ? "" : " @", finding.fingerprint);
}

} // namespace geist::audit
