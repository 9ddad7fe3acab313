// What annotations add to a C function, typedef, struct or loop.

#include "syntax/grammar.h"
#include "syntax/keywords.h"
#include "syntax/lexer.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::syntax {

using llvm::StringRef;

Clauses Grammar::functionClauses() {
  llvm::ArrayRef<Name> names = typeParameters();
  Clauses result = clauses(false);
  result.typeParameters = names;
  expectEnd("'requires', 'ensures', 'terminates' or 'decreases'");
  if (!hasFailed())
    return result;
  Clauses broken;
  broken.range = rangeFrom(0);
  broken.isBroken = true;
  return broken;
}

LoopAnnotations Grammar::loopAnnotations() {
  LoopAnnotations result;
  result.clauses = clauses(true);
  if (hasFailed()) {
    result.clauses = {};
    result.clauses.range = rangeFrom(0);
    result.clauses.isBroken = true;
    recover(0, [] { return false; });
    result.statements = skipped(Stmt::Kind::Error, 0)->children;
    return result;
  }
  result.statements = allStatements();
  return result;
}

Clauses Grammar::clauses(bool ofLoop) {
  size_t start = here();
  Clauses result;
  while (true) {
    if (at("requires"))
      clauseValue(result.precondition);
    else if (at("ensures") && result.precondition)
      clauseValue(result.postcondition);
    else if (at("decreases"))
      clauseValue(result.decreases);
    else if (ofLoop && at("invariant"))
      clauseValue(result.invariant);
    else if (ofLoop || !functionClause(result))
      break;
  }
  checkComplete(result, ofLoop);
  result.range = rangeFrom(start);
  return result;
}

/// One of the clauses that a loop cannot have. False if none starts here.
bool Grammar::functionClause(Clauses &result) {
  if (accept("terminates")) {
    result.terminates = true;
    expect(";");
  } else if (at(":") && result.conformances.empty()) {
    List<Conformance> claims;
    while (accept(":") || accept(","))
      claims.push_back(conformance());
    result.conformances = keep(claims);
  } else if (accept("nonghost_callers_only")) {
    result.nonghostCallersOnly = true;
  } else if ((at("atomic") || at("not_atomic")) && result.atomicity.text.empty()) {
    result.atomicity = expectName();
    expect(";");
  } else if (at("updates")) {
    if (!result.precondition || result.postcondition || result.updateBefore)
      failHere("a contract has one 'updates' at most, between 'requires' and 'ensures'");
    take();
    result.updateBefore = expression();
    expect("to");
    result.updateAfter = expression();
    expect(";");
  } else {
    return false;
  }
  return true;
}

void Grammar::clauseValue(const Expr *&slot) {
  if (slot)
    return failHere("this is a second " + quoted(peek().text) + " clause" +
                    (at("decreases") ? "" : "; join the two with '&*&'"));
  take();
  slot = expression();
  expect(";");
}

void Grammar::checkComplete(const Clauses &result, bool ofLoop) {
  StringRef misspelt = at(Token::Kind::Word) ? nearest(peek().text, clauseKeywords()) : "";
  // The body of a ghost loop may be a call of a lemma with such a name.
  if (!misspelt.empty() && !(ofLoop && at(1, "(")))
    failExpecting("a clause", misspelt);
  else if (at("ensures") && !result.precondition)
    failHere("expected 'requires' before 'ensures'; write 'requires true;' if nothing is needed");
  else if (result.precondition && !result.postcondition)
    failExpecting("'ensures' after the 'requires' clause");
  else if (result.invariant && result.precondition)
    fail(result.precondition->range, "a loop has an 'invariant' or a 'requires', not both");
  else if (!ofLoop && !result.precondition &&
           (result.terminates || result.decreases || result.nonghostCallersOnly ||
            !result.atomicity.text.empty()))
    failExpecting("'requires' and 'ensures' as well");
}

Conformance Grammar::conformance() {
  size_t start = here();
  Conformance result;
  result.type = expectName("the name of a function type");
  result.typeArguments = typeArguments();
  if (at("("))
    result.arguments = arguments();
  result.range = rangeFrom(start);
  return result;
}

void Grammar::expectEnd(StringRef what) {
  if (!atEnd())
    failExpecting(what);
}

GhostParameters Grammar::ghostParameters() {
  GhostParameters result;
  result.typeParameters = typeParameters();
  if (at("("))
    result.parameters = parameters().variables;
  expectEnd("ghost parameters, as in '<t>(int x)'");
  return hasFailed() ? GhostParameters{{}, {}, true} : result;
}

llvm::ArrayRef<Variable> Grammar::ghostFields() {
  List<Variable> result;
  while (!atEnd()) {
    size_t start = here();
    llvm::ArrayRef<Variable> fields = variables(false);
    if (hasFailed())
      recoverStatement(start);
    else
      llvm::append_range(result, fields);
  }
  return keep(result);
}

} // namespace geist::syntax
