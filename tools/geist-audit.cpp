#include "audit/accept.h"
#include "audit/audit.h"
#include "audit/document.h"
#include "audit/text.h"
#include "installation.h"
#include "report/write.h"

#include "llvm/Support/CommandLine.h"

#include <algorithm>

namespace audit = geist::audit;
namespace cl = llvm::cl;

namespace {

constexpr int badUsage = 2;

constexpr const char *overview =
    "Verifies a whole program, checks that its files' proofs fit together, and prints what they\n"
    "trust.\n\n"
    "  geist-audit FILES [-- COMPILER FLAGS]\n"
    "  geist-audit -p BUILD_DIR [FILES] [-- FURTHER FLAGS]\n\n"
    "Exits with 0 if all is well, 1 if a proof or a check fails, and 2 for bad usage.\n";

struct Options {
  cl::OptionCategory category{"geist-audit options"};
  cl::list<std::string> sources{cl::Positional, cl::desc("FILES"), cl::cat(category)};
  cl::opt<std::string> database{"p", cl::value_desc("BUILD_DIR"), cl::cat(category),
                                cl::desc("Take files and flags from its compile_commands.json")};
  cl::opt<unsigned> jobs{"j", cl::Prefix, cl::value_desc("N"), cl::cat(category),
                         cl::desc("Verify N files at a time (default: one on each core)")};
  cl::opt<std::string> accept{"accept", cl::value_desc("FILE"), cl::cat(category),
                              cl::desc("Trust what FILE names, and fail on any other assumption")};
  cl::list<std::string> reports{"report", cl::value_desc("FILE"), cl::cat(category),
                                cl::desc("Also write the results to FILE.html or FILE.sarif")};
  cl::opt<bool> list{"list-assumptions", cl::cat(category),
                     cl::desc("Print only the assumptions, in the form that --accept reads")};
};

} // namespace

int main(int argc, char **argv) {
  const llvm::ExitOnError exitOnError("geist-audit: error: ", badUsage);
  const auto installation = geist::tools::Installation::find("geist-audit");
  if (!installation)
    return badUsage;

  llvm::SmallVector<const char *> words(argv, argv + argc);
  llvm::BumpPtrAllocator memory;
  exitOnError(cl::ExpansionContext(memory, cl::TokenizeGNUCommandLine).expandResponseFiles(words));
  const char **dashes = std::find(words.begin(), words.end(), llvm::StringRef("--"));
  const std::vector<std::string> flags(dashes == words.end() ? dashes : dashes + 1, words.end());
  Options options;
  cl::HideUnrelatedOptions(options.category);
  cl::SetVersionPrinter([](llvm::raw_ostream &out) { out << "geist-audit " GEIST_VERSION "\n"; });
  if (!cl::ParseCommandLineOptions(static_cast<int>(dashes - words.begin()), words.data(), overview,
                                   &llvm::errs()))
    return badUsage;

  for (const std::string &path : options.reports)
    if (!geist::report::namesReport(path)) {
      llvm::errs()
          << "geist-audit: error: --report takes a file that ends in '.html' or '.sarif', not '"
          << path << "'\n";
      return badUsage;
    }
  const audit::Request request{
      exitOnError(options.database.getNumOccurrences() == 0
                      ? audit::compilationsOf(options.sources, flags)
                      : audit::readDatabase(options.database, options.sources, flags)),
      installation->clang,
      installation->plugin,
      installation->runtimeHeaders,
      options.jobs,
      !options.reports.empty()};
  if (request.compilations.empty()) {
    llvm::errs() << "geist-audit: error: nothing to audit; name the sources, or -p BUILD_DIR\n";
    return badUsage;
  }
  std::optional<std::vector<audit::Acceptance>> accepted;
  if (options.accept.getNumOccurrences() != 0)
    accepted = exitOnError(audit::readAcceptances(options.accept));

  audit::Report report = audit::run(request, llvm::errs());
  if (accepted)
    audit::applyAcceptances(*accepted, report);
  audit::printProblems(report, llvm::errs());
  (options.list ? audit::printAcceptances : audit::printSummary)(report, llvm::outs());
  for (const std::string &path : options.reports)
    exitOnError(geist::report::write(audit::documentOf(report), path));
  return report.count(audit::Level::Error) == 0 ? 0 : 1;
}
