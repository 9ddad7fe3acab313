#pragma once

#include "clang/source.h"

#include <optional>
#include <string>

namespace clang {
class AttributedStmt;
class Decl;
class FunctionDecl;
class FunctionType;
class Stmt;
class ValueDecl;
} // namespace clang

namespace geist::frontend {

/// Names something that Geist does not model, as in "the attribute 'packed'". Empty if all is well.
using Obstacle = std::optional<std::string>;

/// Lowering and the engine recurse, so code may nest only this deep.
constexpr unsigned maxNesting = 1000;

Obstacle obstacleInAttributes(const clang::Decl &declaration);
Obstacle obstacleInAttributes(const clang::AttributedStmt &statement);
/// Of a variable or a field: in how it is declared, apart from its type.
Obstacle obstacleInStorage(const clang::ValueDecl &declaration, Source source);
/// What the optimizer believes about the function without proof. What system headers and Clang say
/// of a function is trusted, like its contract, unless the program defines it.
Obstacle obstacleInFunction(const clang::FunctionDecl &function, bool isDefined, Source source);
Obstacle obstacleInConvention(const clang::FunctionType &type);
/// Names a statement or expression that lowering has no rule for.
std::string describe(const clang::Stmt &statement);

bool nestsTooDeeply(const clang::Stmt &root);

} // namespace geist::frontend
