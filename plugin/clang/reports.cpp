#include "clang/reports.h"

#include "report/rules.h"
#include "report/write.h"
#include "clang/diagnostics.h"

#include "clang/Frontend/CompilerInstance.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

#include <fmt/core.h>

#include <algorithm>

namespace geist::frontend {
namespace {

/// Known even before Clang has opened it.
std::string inputOf(const clang::CompilerInstance &compiler) {
  const clang::FrontendInputFile &input = compiler.getFrontendOpts().Inputs.front();
  llvm::SmallString<128> real;
  return !input.isFile() || llvm::sys::fs::real_path(input.getFile(), real) ? "<stdin>"
                                                                            : real.c_str();
}

/// `{}` stands for the source. The hash tells apart sources of one name in different folders.
std::string fileFor(std::string pattern, const std::string &source) {
  if (const size_t mark = pattern.rfind("{}"); mark != std::string::npos)
    pattern.replace(mark, 2,
                    fmt::format("{}-{:08x}", llvm::sys::path::filename(source).str(),
                                static_cast<uint32_t>(llvm::xxh3_64bits(source))));
  return pattern;
}

} // namespace

std::vector<report::Result> resultsOf(const clang::CompilerInstance &compiler,
                                      const Verdict &verdict, Places &places) {
  const auto placeOf = [&](Range range) { return places.covering(range, compiler.getLangOpts()); };
  std::vector<report::Result> results;
  for (const report::Failure &failure : verdict.failures) {
    const bool isAdvice = severityOf(failure.kind) == report::Severity::Advice;
    report::Result result{.id = std::string(idOf(failure.kind)),
                          .level = isAdvice ? report::Level::Warning : report::Level::Error,
                          .subject = {},
                          .place = placeOf(failure.range),
                          .message = failure.message};
    for (const report::Note &note : failure.notes)
      result.notes.push_back({placeOf(note.range), note.message});
    if (!leavesFixToUser(failure))
      for (const auto &[start, length, text] : failure.fix)
        result.fix.push_back(
            {places.between(toClang(start), toClang(start.advanced(length))), text});
    if (failure.trace)
      for (const auto &[range, after] : failure.trace->steps)
        result.path.push_back({placeOf(range), after});
    results.push_back(std::move(result));
  }
  for (const Verdict::Function &function : verdict.functions)
    for (size_t index = function.firstFailure; index < function.endOfFailures; ++index)
      results[index].subject = function.name;
  std::ranges::sort(results, {}, [](const report::Result &result) {
    return std::tie(result.place.file, result.place.line, result.place.column, result.id,
                    result.message);
  });
  return results;
}

std::vector<report::Proof> proofsOf(const clang::CompilerInstance &compiler, const Verdict &verdict,
                                    Places &places) {
  std::vector<report::Proof> proofs;
  proofs.reserve(verdict.functions.size());
  for (const Verdict::Function &function : verdict.functions)
    proofs.push_back(
        {function.name, places.covering(function.range, compiler.getLangOpts()), function.status});
  return proofs;
}

void writeReports(const clang::CompilerInstance &compiler, const Options &options,
                  const Verdict &verdict, std::string obstacle) {
  if (options.reports.empty())
    return;
  const std::string source = inputOf(compiler);
  Places places(compiler.getSourceManager());
  places.mainFile();
  report::Document document;
  document.tool = "Geist";
  document.title = llvm::sys::path::filename(source);
  if (!options.only.empty())
    document.title += ", only " + options.only;
  document.obstacle = options.shimOnly ? "Only the shim was verified." : std::move(obstacle);
  document.files.push_back({source,
                            {verdict.verified, verdict.failed, verdict.withoutContract},
                            proofsOf(compiler, verdict, places)});
  document.results = resultsOf(compiler, verdict, places);
  document.trusted.push_back({"Options that weaken the proofs", weakeningsOf(options)});
  document.rules = report::rulesOfPlugin();
  document.texts = places.texts();
  for (const std::string &pattern : options.reports)
    if (llvm::Error error = report::write(document, fileFor(pattern, source)))
      emitFailures(compiler.getDiagnostics(),
                   report::Failure{report::Kind::Option, {}, toString(std::move(error)), {}},
                   options.gate);
}

} // namespace geist::frontend
