#pragma once

#include "report/failure.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace clang {
class DiagnosticsEngine;
} // namespace clang

namespace geist::frontend {

/// Gives the failures to Clang, in source order. `gate` makes failed proofs errors.
void emitFailures(clang::DiagnosticsEngine &diagnostics, llvm::ArrayRef<report::Failure> failures,
                  bool gate);

/// Whether the fix belongs to the last note, which stands where it applies. Tools do not apply such
/// a fix unasked.
bool leavesFixToUser(const report::Failure &failure);

void emitRemark(clang::DiagnosticsEngine &diagnostics, llvm::StringRef message);

} // namespace geist::frontend
