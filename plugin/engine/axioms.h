#pragma once

#include "engine/context.h"

namespace geist::engine {

/// What the prover may assume about symbols: the definitions of fixpoints, the `lemma_auto`s that
/// the function may use, and the layout of structs.
std::unique_ptr<prover::Theory> makeAxioms(Context &context, bool withCommonFacts = false);

} // namespace geist::engine
