#pragma once

#include "check/unit.h"

namespace geist::check {

/// Checks that the inputs determine the outputs and the chunks in the body, with their fractions.
/// Only then may two fractions of the predicate be merged.
void checkPrecise(Unit &unit, const ir::Predicate &predicate, const ir::PredicateBody &body,
                  llvm::ArrayRef<const ir::Variable *> captured = {});

} // namespace geist::check
