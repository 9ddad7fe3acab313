#pragma once

#include "engine/verify.h"
#include "clang/source.h"

namespace geist::frontend {

struct Verdict {
  std::vector<report::Failure> failures;
  unsigned verified = 0;
  unsigned failed = 0;
  unsigned withoutContract = 0;
};

/// Applies the erasure rules, then has the engine verify every function that is not broken.
void judge(ir::Program &program, const engine::Options &options, Source source, Verdict &verdict);

std::string summarize(const Verdict &verdict);

} // namespace geist::frontend
