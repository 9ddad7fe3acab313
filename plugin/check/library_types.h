#pragma once

// Function types that the library declares with `typedef extern`, since a system header has no
// typedef for them.

#include "check/environment.h"

namespace geist::check {

/// Makes `is_NAME` known. Null if the program has a function type of that name.
ir::FunctionType *declareLibraryType(Environment &environment, const syntax::Decl &declaration);
void checkLibraryType(Environment &environment, const syntax::Decl &declaration,
                      ir::FunctionType &type);

} // namespace geist::check
