#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Proves the context's lemma, which `defines` a fixpoint: where the measure is not negative, each
/// recursive call that the body's conditions let through has a smaller one that is not either.
/// Nothing is known of the fixpoint meanwhile, so some function meets the equation.
void verifyMeasure(Context &context);

} // namespace geist::engine
