#pragma once

#include "engine/call.h"

#include <optional>
#include <string>

namespace geist::engine {

// In a C function that must terminate, a call or an iteration that no measure and no order accounts
// for uses up a whole `call_perm_(currentThread, f)`, where `f` is the function that it runs.
//
// Why that ends: take an endless run of such a call, and the highest `f` in `func_lt` that takes
// endlessly many steps. Terminating code calls nothing else, so from some point on nothing above
// `f` runs on this thread. Only the bodies of those functions make permissions for `f`, finitely
// many at a time, and only for their own thread. So these run out, and what is left to `f` are its
// measures. That is why
//  - ghost code that lower functions can run (a lemma, a closure, the proof of a function type)
//    makes no permissions;
//  - ghost code cannot pay with them: it must end under every scheduler, and a program's axioms for
//    busy waiting may give permissions for as long as another thread stands still;
//  - a part of one does not pay. `[_]` never adds up to a whole.

/// The paths that have paid for running `function`. Empty if the permission is not there.
std::optional<States> tryPay(Context &context, const State &state, Term function);
/// The same, but fails with `problem` and what would have paid.
States pay(Context &context, State state, Term function, Explanation problem);

bool isPermissionSource(const ir::Function &function);
/// {emp} produce_call_below_perm_() {call_below_perm_(currentThread, the running function)}
Results<Term> producePermission(Context &context, State state, Range range);

} // namespace geist::engine
