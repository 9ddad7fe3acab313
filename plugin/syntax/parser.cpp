#include "syntax/parser.h"

#include "syntax/grammar.h"

namespace geist::syntax {

llvm::ArrayRef<const Decl *> Parser::parseDeclarations(Tokens tokens) {
  Grammar grammar(tokens, failures, arena);
  grammar.skipProofs = skipProofs;
  return grammar.declarations();
}

Clauses Parser::parseClauses(Tokens tokens) {
  return Grammar(tokens, failures, arena).functionClauses();
}

GhostParameters Parser::parseGhostParameters(Tokens tokens) {
  return Grammar(tokens, failures, arena).ghostParameters();
}

llvm::ArrayRef<Variable> Parser::parseGhostFields(Tokens tokens) {
  return Grammar(tokens, failures, arena).ghostFields();
}

llvm::ArrayRef<const Stmt *> Parser::parseStatements(Tokens tokens) {
  return Grammar(tokens, failures, arena).allStatements();
}

LoopAnnotations Parser::parseLoopClauses(Tokens tokens) {
  return Grammar(tokens, failures, arena).loopAnnotations();
}

const Expr &Parser::parseExpression(Tokens tokens) {
  return *Grammar(tokens, failures, arena).wholeExpression();
}

const Expr &Parser::resolve(const Expr &expression, IsType isType) {
  if (expression.kind != Expr::Kind::Ambiguous)
    return expression; // NOLINT(bugprone-return-const-ref-from-parameter): the arena owns it.
  Grammar grammar(expression.tokens, failures, arena);
  grammar.isType = isType;
  return *grammar.wholeExpression();
}

} // namespace geist::syntax
