#pragma once

#include "engine/call.h"

namespace geist::engine {

/// Whether the library function is one of <pthread.h>.
bool isOfPthreads(const ir::Function &function);

/// Calls it by its contract, or where that cannot say enough, by a rule. With {P} f(a) {Q}:
///
///   {P} pthread_create(t, 0, f, a) {result == 0 ? pthread_joinable(*t, me, f, a, given) : P}
///   {pthread_joinable(t, me, f, a, given)} pthread_join(t, r) {Q}
///
/// `given` has the values that P binds and Q uses.
Results<Term> callPthreads(Context &context, State state, const Invocation &invocation);

} // namespace geist::engine
