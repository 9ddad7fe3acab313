#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Gives each parameter an arbitrary value.
void addParameters(Context &context, State &state, const ir::Contract &contract);

/// The frame in which a contract starts, with arbitrary arguments and type arguments.
State enterContract(Context &context, const ir::Contract &contract);

/// Proves that the function at hand keeps what its prototypes and its `: T` clauses promise.
void checkPromises(Context &context);

/// {} produce_function_pointer_chunk T(f)(arguments) {[_]is_T(f, arguments)}
States proveConformance(Context &context, State state, const ir::ProveConformance &statement);

} // namespace geist::engine
