#pragma once

#include "check/unit.h"

namespace geist::check {

using VariableList = std::vector<const ir::Variable *>;

const ir::Type *floatingType(ir::Types &types, llvm::StringRef name);

/// Whether `(name)` starts a cast.
bool isType(Unit &unit, llvm::StringRef name);

/// Whether a type is short enough to spell out: one can double in each line. Reports it if not.
bool requireSmallType(Unit &unit, const ir::Type *type, Range range);

/// Any type, `void` and arrays too.
const ir::Type *checkType(Unit &unit, const syntax::Type &written);
/// A type that a ghost variable may have.
const ir::Type *checkValueType(Unit &unit, const syntax::Type &written);
/// The same, or `void`.
const ir::Type *checkResultType(Unit &unit, const syntax::Type &written);

/// Brings new type parameters into scope.
TypeList declareTypeParameters(Unit &unit, llvm::ArrayRef<syntax::Name> names);
/// Gives the names of another declaration of `owner` to the type parameters that it has already.
bool renameTypeParameters(Unit &unit, const syntax::Name &owner, llvm::ArrayRef<syntax::Name> names,
                          const TypeList &parameters);
/// Brings the parameters into scope, as ghost variables.
VariableList declareParameters(Unit &unit, llvm::ArrayRef<syntax::Variable> written);
TypeList typesOf(const VariableList &variables);

/// A generic declaration at one use.
class Instantiation {
public:
  /// Infers the type arguments if none are written.
  Instantiation(Unit &unit, const syntax::Name &owner, const TypeList &parameters,
                llvm::ArrayRef<const syntax::Type *> written);

  [[nodiscard]] const ir::Type *apply(const ir::Type *type) const {
    return substitute(types, type, parameters, arguments);
  }
  [[nodiscard]] TypeList apply(TypeList list) const;

  TypeList arguments;

private:
  ir::Types &types;
  const TypeList &parameters;
};

} // namespace geist::check
