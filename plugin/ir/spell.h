#pragma once

#include "ir/declaration.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace geist::ir {

/// The text to put in a variable's place, or empty for its own name.
using Renaming = llvm::function_ref<std::string(const Variable &)>;

/// The expression as a program would write it, without implicit conversions.
std::string spell(const Expr &expression, Renaming rename = nullptr);
/// A part of the formula of `update`, which may be null.
std::string spellWithin(const Expr *update, const Expr &part);
std::string spell(const Pattern &pattern, Renaming rename = nullptr);

/// `text`, in parentheses unless it is a single operand.
std::string asOperand(const std::string &text);

} // namespace geist::ir
