#pragma once

#include "audit/findings.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace geist::audit {

/// Whether a header is one of the runtime's.
using IsRuntime = llvm::function_ref<bool(const std::string &)>;

/// Checks that the proofs of the units add up to one of the program, and lists what that trusts.
void link(llvm::ArrayRef<Unit> units, IsRuntime isRuntime, Report &report);

/// Checks that no file's globals can be handed out twice.
void checkModules(llvm::ArrayRef<Unit> units, Report &report);

/// Lists what is trusted whatever the other files hold, and the uses of verified functions by
/// unverified code.
void listAssumptions(llvm::ArrayRef<Unit> units, Report &report);

/// A short hash of the forms, and of all that they mention.
std::string fingerprint(const Unit &unit, llvm::ArrayRef<Form> forms, std::string marks = {});

} // namespace geist::audit
