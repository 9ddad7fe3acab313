#pragma once

#include "clang/names.h"

namespace geist::frontend {

/// What the program itself defines, in source order.
struct Definitions {
  std::vector<const clang::FunctionDecl *> functions;
  std::vector<const clang::VarDecl *> globals;
};

/// Gives the checker every annotation outside function bodies, with the declaration that it
/// belongs to.
Definitions attachFileScope(Unit &unit, TypeLowering &types, Names &names);

} // namespace geist::frontend
