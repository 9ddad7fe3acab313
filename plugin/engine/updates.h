#pragma once

#include "engine/context.h"

namespace geist::engine {

// `updates A to B`. The function starts with `update_pending()` and must end with `update_done`,
// which only `perform_update()` gives. To it, those two stand for all that the caller keeps.

/// The state's frame is the contract's.
void expectUpdate(Context &context, State &state, const ir::Contract &contract);
/// {update_pending() * A} perform_update() {update_done(variables) * B}
States performUpdate(Context &context, State state, const ir::Contract &contract,
                     const Frame &entry, Range range);
/// Binds the update's variables in the state's frame, which is the contract's.
States requireUpdated(Context &context, State state, const ir::Contract &contract, Range range);

/// The caller's side: {A * P} steps {B * Q}, in the caller's frame. Gives the callee's frame back.
using UpdateSteps = llvm::function_ref<States(State, llvm::ArrayRef<Term>)>;
Results<Frame> supplyUpdate(Context &context, State state, Frame callee,
                            const ir::GhostUpdate &update, std::string_view name, Range range,
                            UpdateSteps steps);
/// The same, with the steps that are attached to `call`, if any.
Results<Frame> supplyUpdate(Context &context, State state, Frame callee,
                            const ir::GhostUpdate &update, std::string_view name, Range range,
                            const ir::Expr *call);

} // namespace geist::engine
