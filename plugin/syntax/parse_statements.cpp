#include "syntax/grammar.h"
#include "syntax/keywords.h"
#include "syntax/lexer.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace geist::syntax {

using llvm::StringRef;
using Kind = Stmt::Kind;

Stmt *Grammar::statementNode(Kind kind, size_t start, const List<const Stmt *> &children) {
  Stmt *result = make(Stmt());
  result->kind = kind;
  result->range = rangeFrom(start);
  result->children = keep(children);
  return result;
}

Grammar::Stmts Grammar::allStatements() {
  List<const Stmt *> result;
  while (!atEnd())
    result.push_back(recoveringStatement());
  return keep(result);
}

Grammar::Stmts Grammar::statements(bool endsAtCase) {
  List<const Stmt *> result;
  while (!atEnd() && !at("}") && !(endsAtCase && (at("case") || at("default"))))
    result.push_back(recoveringStatement());
  return keep(result);
}

const Stmt *Grammar::recoveringStatement() {
  size_t start = here();
  const Stmt *result = statement();
  if (!hasFailed())
    return result;
  recoverStatement(start);
  return skipped(Kind::Error, start);
}

const Stmt *Grammar::statement() {
  Nested nested(*this);
  size_t start = here();
  if (at(Token::Kind::RealStatement))
    return realStatement(take());
  if (at("{"))
    return block();
  if (accept(";"))
    return statementNode(Kind::Block, start);
  if (at("}"))
    failExpecting("a statement");
  if (!at(Token::Kind::Word))
    return simpleStatement();
  if (atName() && at(1, ":")) {
    StringRef name = take().text;
    take();
    Stmt *label = statementNode(Kind::Label, start);
    label->text = name;
    return label;
  }
  // A variable may be called `open`.
  if (atAssignment(1) || at(1, "->") || at(1, ".") || (atName() && (at(1, "++") || at(1, "--"))))
    return simpleStatement();
  if (const Stmt *result = keywordStatement())
    return result;
  if (const Stmt *result = concurrencyStatement())
    return result;
  if (atDeclaration())
    return localDeclaration();
  if (at("invariant"))
    return invariant();
  if (llvm::is_contained(clauseKeywords(), peek().text))
    failHere(quoted(peek().text) + " belongs between the head of a function or loop and its body");
  return simpleStatement();
}

const Stmt *Grammar::realStatement(const Token &token) {
  Stmt *result = make(Stmt());
  result->kind = Kind::Real;
  result->range = rangeOf(token);
  result->index = token.index;
  return result;
}

/// Null if no keyword starts the statement.
const Stmt *Grammar::keywordStatement() {
  Kind kind = llvm::StringSwitch<Kind>(peek().text)
                  .Case("open", Kind::Open)
                  .Case("close", Kind::Close)
                  .Case("assert", Kind::Assert)
                  .Case("leak", Kind::Leak)
                  .Case("split_fraction", Kind::SplitFraction)
                  .Case("merge_fractions", Kind::MergeFractions)
                  .Case("produce_function_pointer_chunk", Kind::ProduceFunctionPointerChunk)
                  .Case("produce_lemma_function_pointer_chunk", Kind::ProduceLemmaPointerChunk)
                  .Case("if", Kind::If)
                  .Case("switch", Kind::Switch)
                  .Cases("while", "do", "for", Kind::Loop)
                  .Case("break", Kind::Break)
                  .Case("continue", Kind::Continue)
                  .Case("return", Kind::Return)
                  .Case("goto", Kind::Goto)
                  .Default(Kind::Error);
  switch (kind) {
  case Kind::Error: return nullptr;
  case Kind::ProduceFunctionPointerChunk: return conformanceProof();
  case Kind::ProduceLemmaPointerChunk: return lemmaPointerProof();
  case Kind::If: return ifStatement();
  case Kind::Switch: return switchStatement();
  case Kind::Loop: return at("for") ? forLoop() : loop();
  case Kind::Break:
  case Kind::Continue:
  case Kind::Return:
  case Kind::Goto: return jump(kind);
  default: return chunkStatement(kind);
  }
}

bool Grammar::atAssignment(size_t ahead) const {
  const Token &token = peek(ahead);
  return token.kind == Token::Kind::Punctuator && token.text.ends_with("=") &&
         !llvm::is_contained({"==", "!=", "<=", ">="}, token.text);
}

/// As in C where `T` is a type, `T *x;` declares `x`: the product would have no effect.
bool Grammar::atVariables() {
  return atTypeKeyword() ||
         (atName() && lookAhead([&] {
            type();
            return atName() && (at(1, "=") || at(1, ";") || at(1, ",") || at(1, "["));
          }));
}

/// Whether an operand follows this word, perhaps with a fraction, as it would follow a keyword.
bool Grammar::atMisplacedOperand() {
  return lookAhead([&] {
    take();
    if (at("["))
      skipBracketed();
    return atOperand();
  });
}

/// A declaration or an expression, with its semicolon.
const Stmt *Grammar::simpleStatement() {
  size_t start = here();
  if (atVariables()) {
    llvm::ArrayRef<Variable> declared = variables(true);
    Stmt *result = statementNode(Kind::Declare, start);
    result->variables = declared;
    return result;
  }
  if (at(Token::Kind::Word) && !atOperand())
    failExpecting("a statement");
  if (atName() && atMisplacedOperand())
    if (StringRef keyword = nearestKeyword(peek().text); !keyword.empty())
      failExpecting("a statement", keyword);
  Stmt result = *evaluation();
  expect(";");
  result.range = rangeFrom(start);
  return make(result);
}

const Stmt *Grammar::evaluation() {
  size_t start = here();
  const Expr *evaluated = value();
  Stmt *result = statementNode(Kind::Evaluate, start);
  result->value = evaluated;
  return result;
}

const Stmt *Grammar::block() {
  size_t start = here();
  expect("{");
  Stmts children = statements(false);
  if (!accept("}"))
    fail({rangeFrom(start).first, {}}, "this '{' has no '}' in ghost code");
  Stmt *result = statementNode(Kind::Block, start);
  result->children = children;
  return result;
}

const Stmt *Grammar::ifStatement() {
  size_t start = here();
  take();
  const Expr *test = condition();
  List<const Stmt *> branches = {statement()};
  if (accept("else"))
    branches.push_back(statement());
  Stmt *result = statementNode(Kind::If, start, branches);
  result->value = test;
  return result;
}

const Stmt *Grammar::switchStatement() {
  size_t start = here();
  take();
  const Expr *subject = condition();
  llvm::ArrayRef<Case<Stmt>> branches = cases<Stmt>([&] {
    size_t bodyStart = here();
    Stmts children = statements(true);
    Stmt *body = statementNode(Kind::Block, children.empty() ? bodyStart - 1 : bodyStart);
    body->children = children;
    return body;
  });
  Stmt *result = statementNode(Kind::Switch, start);
  result->value = subject;
  result->cases = branches;
  return result;
}

const Stmt *Grammar::loop() {
  size_t start = here();
  bool testsFirst = take().text == "while";
  const Expr *test = testsFirst ? condition() : nullptr;
  const Clauses *specification = make(clauses(true));
  const Stmt *body = statement();
  if (!testsFirst) {
    expect("while");
    test = condition();
    expect(";");
  }
  Stmt *result = statementNode(testsFirst ? Kind::Loop : Kind::DoLoop, start, {body});
  result->value = test;
  result->clauses = specification;
  return result;
}

const Stmt *Grammar::forLoop() {
  size_t start = here();
  take();
  expect("(");
  List<const Stmt *> around;
  if (!accept(";"))
    around.push_back(simpleStatement());
  const Expr *test = at(";") ? nullptr : value();
  expect(";");
  size_t stepStart = here();
  List<const Stmt *> steps;
  if (!at(")"))
    do
      steps.push_back(evaluation());
    while (accept(","));
  const Stmt *step = steps.empty() ? nullptr : steps.front();
  if (steps.size() > 1)
    step = statementNode(Kind::Block, stepStart, steps);
  expect(")");
  const Clauses *specification = make(clauses(true));
  const Stmt *body = statement();

  Stmt *result = statementNode(Kind::Loop, start, {body});
  result->value = test;
  result->step = step;
  result->clauses = specification;
  around.push_back(result);
  return around.size() == 1 ? result : statementNode(Kind::Block, start, around);
}

const Stmt *Grammar::invariant() {
  size_t start = here();
  Clauses specification;
  clauseValue(specification.invariant);
  if (at("decreases"))
    clauseValue(specification.decreases);
  specification.range = rangeFrom(start);
  Stmt *result = statementNode(Kind::Invariant, start);
  result->clauses = make(specification);
  return result;
}

const Stmt *Grammar::jump(Kind kind) {
  size_t start = here();
  take();
  StringRef label = kind == Kind::Goto ? expectName("a label").text : "";
  const Expr *returned = kind == Kind::Return && !at(";") ? value() : nullptr;
  expect(";");
  Stmt *result = statementNode(kind, start);
  result->text = label;
  result->value = returned;
  return result;
}

const Stmt *Grammar::chunkStatement(Kind kind) {
  size_t start = here();
  take();
  const Expr *assertion = expression();
  const Expr *amount = kind == Kind::SplitFraction && accept("by") ? value() : nullptr;
  expect(";");
  Stmt *result = statementNode(kind, start);
  result->value = assertion;
  result->amount = amount;
  return result;
}

const Stmt *Grammar::conformanceProof() {
  size_t start = here();
  take();
  ConformanceProof proof;
  proof.claim.type = expectName("the name of a function type");
  proof.claim.typeArguments = typeArguments();
  proof.function = condition();
  proof.claim.arguments = arguments();
  proof.claim.range = rangeFrom(start + 1);
  proof.parameters = parenthesized([&] { return expectName(); });
  List<const Stmt *> body;
  if (at("{"))
    body.push_back(block());
  else
    expect(";");
  Stmt *result = statementNode(Kind::ProduceFunctionPointerChunk, start, body);
  result->proof = make(proof);
  return result;
}

const Stmt *Grammar::lemmaPointerProof() {
  size_t start = here();
  take();
  ConformanceProof proof;
  if (at("("))
    proof.function = condition();
  if (!proof.function || accept(":")) {
    proof.claim = conformance();
    proof.parameters = parenthesized([&] { return expectName(); });
    proof.closure = block();
  }
  List<const Stmt *> scope;
  if (!accept(";")) {
    if (atEnd() || at("}"))
      failExpecting("';', or a block for which the chunk lasts");
    scope.push_back(statement());
  }
  Stmt *result = statementNode(Kind::ProduceLemmaPointerChunk, start, scope);
  result->proof = make(proof);
  return result;
}

const Stmt *Grammar::localDeclaration() {
  size_t start = here();
  Decl declared;
  declared.isFromLibrary = peek().isFromLibrary;
  declaration(declared);
  declared.range = rangeFrom(start);
  if (declared.kind == Decl::Kind::Unsupported)
    return skipped(Kind::Unsupported, start, declared.construct);
  Stmt *result = statementNode(Kind::Declaration, start);
  result->declaration = make(declared);
  for (const Token &token : tokensFrom(start))
    if (token.kind == Token::Kind::RealStatement)
      fail(rangeOf(token), "a C statement cannot stand inside a ghost declaration");
  return result;
}

} // namespace geist::syntax
