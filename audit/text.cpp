#include "audit/text.h"

#include "audit/accept.h"

#include "llvm/ADT/StringExtras.h"

#include <fmt/core.h>

namespace geist::audit {
namespace {

std::string spell(const Place &place) {
  std::string text = place.file.empty() ? "geist-audit" : shortPath(place.file);
  for (const unsigned number : {place.line, place.column})
    if (number != 0)
      text += fmt::format(":{}", number);
  return text;
}

std::string spell(const Coverage &coverage) {
  return fmt::format("{} verified, {} failed, {} without contract", coverage.verified,
                     coverage.failed, coverage.withoutContract);
}

void printNames(const char *title, const std::set<std::string> &names, llvm::raw_ostream &out) {
  if (!names.empty())
    out << "  " << title << ": " << llvm::join(names, ", ") << "\n";
}

} // namespace

void printProblems(const Report &report, llvm::raw_ostream &out) {
  for (const Finding &finding : report.findings) {
    if (finding.level == Level::Trusted || finding.check == Check::Proof)
      continue;
    out << fmt::format("{}: {}: {} [{}]\n", spell(finding.place),
                       finding.level == Level::Error ? "error" : "warning", finding.message,
                       finding.id);
    for (const report::Remark &note : finding.notes)
      out << fmt::format("{}: note: {}\n", spell(note.place), note.message);
    if (mayBeAccepted(finding.check))
      out << fmt::format("{}: note: to trust it, put '{}' in the file of --accept\n",
                         spell(finding.place), acceptanceOf(finding));
  }
}

void printSummary(const Report &report, llvm::raw_ostream &out) {
  out << "Coverage\n";
  Coverage all;
  for (const auto &[source, coverage, proofs] : report.files) {
    out << fmt::format("  {}: {}\n", shortPath(source), spell(coverage));
    all.verified += coverage.verified;
    all.failed += coverage.failed;
    all.withoutContract += coverage.withoutContract;
  }
  out << "  in all: " << spell(all) << "\nTrusted\n";
  for (const Finding &finding : report.findings)
    if (finding.level == Level::Trusted)
      out << fmt::format("  {}: {}{} [{}]\n", spell(finding.place), finding.message,
                         finding.isAccepted ? " (accepted)" : "", finding.id);
  printNames("the C library", report.libraryContracts, out);
  printNames("the runtime", report.runtimeContracts, out);
  printNames("primitives of the model", report.libraryPrimitives, out);
  if (const size_t errors = report.count(Level::Error); errors != 0)
    out << fmt::format("geist-audit: failed, with {} error{}\n", errors, errors == 1 ? "" : "s");
  else
    out << "geist-audit: passed\n";
}

void printAcceptances(const Report &report, llvm::raw_ostream &out) {
  std::set<std::string> lines;
  for (const Finding &finding : report.findings)
    if (mayBeAccepted(finding.check))
      lines.insert(acceptanceOf(finding));
  for (const std::string &line : lines)
    out << line << "\n";
}

} // namespace geist::audit
