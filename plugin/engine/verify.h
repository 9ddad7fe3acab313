#pragma once

#include "ir/program.h"
#include "prover/settings.h"
#include "report/failure.h"

namespace geist::engine {

struct Options {
  std::string only; ///< If not empty, the one function or lemma to verify.
  bool requireContracts = false;
  bool deadCode = false;
  bool allowAssume = false;
  bool checkOverflow = true;
  bool provenance = true;
  bool subobjectProvenance = true;
  bool leftToRight = false;
  bool traces = false; ///< Each failure is to have its `trace`.
  prover::Settings prover;
  unsigned jobs = 1; ///< How many functions are verified at a time.
};

struct Outcome {
  enum class Status : uint8_t { Verified, Failed, WithoutContract };

  const ir::Function *function;
  Status status;
  std::vector<report::Failure> failures;
  /// With `deadCode`: where the statements that no path reached begin. The caller, who has the
  /// source text, reports those that are not excused.
  std::vector<Range> unreached;
};

/// One outcome for each defined function and each lemma with a body, by position.
/// A broken function has Failed, and has no failures of its own.
std::vector<Outcome> verify(const ir::Program &program, const Options &options);

} // namespace geist::engine
