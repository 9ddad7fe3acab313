#pragma once

#include "engine/context.h"

namespace geist::engine {

/// {P} body {Q}, for the context's function.
void verifyBody(Context &context);

/// The same for a lemma inside it. The state owns nothing, and has the variables that the lemma
/// sees.
void verifyInnerLemma(Context &context, State state, const ir::Function &lemma);

} // namespace geist::engine
