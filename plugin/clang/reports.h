#pragma once

#include "clang/options.h"
#include "clang/places.h"
#include "clang/verdict.h"

namespace clang {
class CompilerInstance;
} // namespace clang

namespace geist::frontend {

/// In the order of the source.
std::vector<report::Result> resultsOf(const clang::CompilerInstance &compiler,
                                      const Verdict &verdict, Places &places);
std::vector<report::Proof> proofsOf(const clang::CompilerInstance &compiler, const Verdict &verdict,
                                    Places &places);

/// Writes the files that the option `report` names. `obstacle` is why nothing was verified.
void writeReports(const clang::CompilerInstance &compiler, const Options &options,
                  const Verdict &verdict, std::string obstacle = {});

} // namespace geist::frontend
