#pragma once

#include "report/failure.h"
#include "syntax/ast.h"

namespace geist::syntax {

/// What a literal token means.
struct Literal {
  Expr::Kind kind = Expr::Kind::Error;
  std::string text; ///< As `Expr::text`. For an Error, the message.
  report::Kind failure = report::Kind::Syntax;
  bool isUnsigned = false;
  unsigned longs = 0; ///< How many `L`s its suffix has.
};

/// `token` is a Number, a Character or a String.
Literal readLiteral(const Token &token);

} // namespace geist::syntax
