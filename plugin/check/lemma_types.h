#pragma once

#include "check/types.h"

namespace geist::check {

/// Gives a `typedef lemma` its `is_` predicate.
void declareLemmaType(Environment &environment, const syntax::Decl &declaration);
void checkLemmaType(Environment &environment, const syntax::Decl &declaration);

/// `T<types>(arguments)`, for a lemma type. Empty after a report.
std::optional<ir::Conformance> checkLemmaClaim(Unit &unit, const syntax::Conformance &written);
/// Whether a pointer to `lemma`, which has a contract, may have the type. Reports it if not.
bool requireServes(Unit &unit, const ir::Function &lemma, const ir::Conformance &claim);
/// Adds the `: T` clauses of one of the lemma's declarations.
void addLemmaClaims(Unit &unit, const syntax::Decl &declaration, ir::Function &lemma);

} // namespace geist::check
