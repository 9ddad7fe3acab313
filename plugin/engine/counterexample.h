#pragma once

#include "engine/doubts.h"

namespace geist::engine {

/// The text of a note: values with which the path is taken and the condition is false, or that
/// none were found although the condition might need a lemma. Empty if there is nothing to say.
std::string counterexampleTo(Context &context, prover::Session &session, const Doubt &doubt);

} // namespace geist::engine
