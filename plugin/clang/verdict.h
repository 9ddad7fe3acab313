#pragma once

#include "engine/verify.h"
#include "report/document.h"
#include "clang/fixes.h"
#include "clang/source.h"

namespace geist::frontend {

struct Verdict {
  struct Function {
    std::string name;
    Range range;
    report::Proof::Status status;
    size_t firstFailure;
    size_t endOfFailures;
  };

  std::vector<report::Failure> failures;
  unsigned verified = 0;
  unsigned failed = 0;
  unsigned withoutContract = 0;
  std::vector<Function> functions = {}; ///< Only for a report.
};

/// Applies the erasure rules, then has the engine verify every function that is not broken.
void judge(ir::Program &program, const engine::Options &options, Source source, Fixes &fixes,
           Verdict &verdict);

std::string summarize(const Verdict &verdict);

} // namespace geist::frontend
