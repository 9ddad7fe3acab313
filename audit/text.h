#pragma once

#include "audit/findings.h"

#include "llvm/Support/raw_ostream.h"

namespace geist::audit {

/// Errors and warnings, as a compiler would. Leaves out failed proofs, which Clang has shown.
void printProblems(const Report &report, llvm::raw_ostream &out);
/// The coverage, the trusted base and the verdict.
void printSummary(const Report &report, llvm::raw_ostream &out);
/// A list that accepts each assumption.
void printAcceptances(const Report &report, llvm::raw_ostream &out);

} // namespace geist::audit
