#pragma once

#include "check/environment.h"

namespace geist::check {

/// Checks that a `lemma_auto` with a contract can apply itself, and sets its trigger.
bool checkAutoLemma(Environment &environment, const Lemma &lemma);

} // namespace geist::check
