#pragma once

#include "clang/names.h"

namespace geist::frontend {

/// The contracts of `threading.h` are trusted for what that header means by its predicates. Reports
/// each to which the program gives a body of its own, if it uses a function that mentions it.
void checkRuntimePredicates(Unit &unit, const Names &names);

} // namespace geist::frontend
