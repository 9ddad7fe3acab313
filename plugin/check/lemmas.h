#pragma once

#include "check/environment.h"

namespace geist::check {

/// Adds a prototype or a definition. Gives the lemma if this is its first declaration.
Lemma *declareLemma(Environment &environment, const syntax::Decl &declaration, unsigned position);

/// Adds the lemma to the program with its contracts, unless it is there already.
void checkLemmaContract(Environment &environment, Lemma &lemma);
void checkLemmaBody(Environment &environment, const Lemma &lemma);

} // namespace geist::check
