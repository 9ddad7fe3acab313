// Operators, loosest first:  =  &*&  [f] |->  ?:  ||  &&  and then as in C.

#include "syntax/bounds.h"
#include "syntax/grammar.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

#include <fmt/core.h>

namespace geist::syntax {
namespace {

using llvm::StringRef;
using Kind = Expr::Kind;

constexpr unsigned logicalOr = 1;
constexpr unsigned bitwiseOr = 3;

/// Zero for what is no binary operator.
unsigned precedenceOf(const Token &token) {
  if (token.kind != Token::Kind::Punctuator)
    return 0;
  return llvm::StringSwitch<unsigned>(token.text)
      .Case("||", logicalOr)
      .Case("&&", 2)
      .Case("|", bitwiseOr)
      .Case("^", 4)
      .Case("&", 5)
      .Cases("==", "!=", 6)
      .Cases("<", "<=", ">", ">=", 7)
      .Cases("<<", ">>", 8)
      .Cases("+", "-", 9)
      .Cases("*", "/", "%", 10)
      .Default(0);
}

bool isPrefixOperator(const Token &token) {
  return token.kind == Token::Kind::Punctuator &&
         llvm::StringSwitch<bool>(token.text)
             .Cases("+", "-", "!", "~", "*", "&", "++", "--", true)
             .Default(false);
}

} // namespace

Expr *Grammar::node(Kind kind, size_t start, Exprs operands, StringRef text) {
  Expr *result = make(Expr());
  result->kind = kind;
  result->range = rangeFrom(start);
  result->text = text;
  if (!operands.empty())
    result->operands = operands.copy(arena);
  for (const Expr *operand : operands)
    deepen(*result, operand);
  return result;
}

const Expr *Grammar::withType(Expr *node, const Type *type) {
  node->type = type;
  for (; type->kind == Type::Kind::Pointer || type->kind == Type::Kind::Array;
       type = type->arguments.front())
    deepen(*node, type->count);
  return node;
}

void Grammar::deepen(Expr &parent, const Expr *child) {
  if (child)
    parent.depth = std::max(parent.depth, child->depth + 1);
  if (parent.depth > maxExpressionDepth)
    fail(rangeOf(previous()),
         fmt::format("this expression is more than {} operators deep", maxExpressionDepth),
         report::Kind::Limit);
}

const Expr *Grammar::wholeExpression() {
  const Expr *result = expression();
  expectEnd("an operator");
  return hasFailed() ? node(Kind::Error, 0) : result;
}

const Expr *Grammar::expression() {
  Nested nested(*this);
  size_t start = here();
  const Expr *left = conjunction();
  if (!atAssignment())
    return left;
  StringRef op = take().text;
  const Expr *right = value();
  return node(Kind::Assign, start, {left, right}, op);
}

const Expr *Grammar::value() {
  llvm::SaveAndRestore noAssertion(inValue, true);
  return expression();
}

const Expr *Grammar::conjunction() {
  size_t start = here();
  List<const Expr *> parts = {conjunct()};
  if (!at("&*&"))
    return parts.front();
  const Location joint = peek().location;
  while (accept("&*&"))
    parts.push_back(conjunct());
  Expr *result = node(Kind::Conjunction, start, parts);
  result->joint = joint;
  return result;
}

const Expr *Grammar::conjunct() {
  size_t start = here();
  if (accept("[")) {
    Nested nested(*this);
    const Expr *fraction = value();
    expect("]");
    const Expr *chunk = conjunct();
    return node(Kind::Fraction, start, {fraction, chunk});
  }
  const Expr *left = conditional(true);
  if (left->kind == Kind::Name && left->text == "emp" && !inValue && !at("|->") && !at("|-?->") &&
      !atAssignment())
    return node(Kind::Conjunction, start);
  if (!at("|->") && !at("|-?->"))
    return left;
  StringRef arrow = take().text;
  llvm::SaveAndRestore noAssertion(inValue, true);
  const Expr *right = conditional(false);
  return node(Kind::PointsTo, start, {left, right}, arrow);
}

/// In an assertion, the last branch reaches as far right as it can: `c ? a : (b &*& d)`.
const Expr *Grammar::conditional(bool isAssertion) {
  size_t start = here();
  const Expr *test = binary(logicalOr);
  if (!accept("?"))
    return test;
  const Expr *whenTrue = expression();
  expect(":");
  Nested nested(*this);
  const Expr *whenFalse = isAssertion ? conjunction() : conditional(false);
  return node(Kind::Conditional, start, {test, whenTrue, whenFalse});
}

/// The operators that bind at least as tightly as `precedence`.
const Expr *Grammar::binary(unsigned precedence) {
  size_t start = here();
  const Expr *left = precedence < bitwiseOr ? operatorChain() : unary();
  for (unsigned next = 0; (next = precedenceOf(peek())) >= precedence;) {
    StringRef op = take().text;
    const Expr *right = next + 1 == bitwiseOr ? operatorChain() : binary(next + 1);
    left = node(Kind::Binary, start, {left, right}, op);
  }
  return left;
}

/// An operand of `&&`: the least that holds every operator which a cast could regroup.
const Expr *Grammar::operatorChain() {
  llvm::SaveAndRestore outer(sawAmbiguity, false);
  size_t start = here();
  const Expr *chain = binary(bitwiseOr);
  if (!sawAmbiguity)
    return chain;
  Expr *result = node(Kind::Ambiguous, start);
  result->tokens = tokensFrom(start);
  result->depth = chain->depth;
  return result;
}

const Expr *Grammar::unary() {
  size_t start = here();
  bool isTruncating = at("truncating") && (atOperand(1) || at(1, "("));
  if (isTruncating || isPrefixOperator(peek())) {
    Nested nested(*this);
    StringRef op = take().text;
    const Expr *operand = unary();
    return node(isTruncating ? Kind::Truncating : Kind::Unary, start, operand, op);
  }
  if (at("sizeof"))
    return sizeOf();
  if (!at("(") || !atCast())
    return postfix();
  Nested nested(*this);
  take();
  const Type *target = typeName();
  expect(")");
  const Expr *operand = unary();
  return withType(node(Kind::Cast, start, operand), target);
}

const Expr *Grammar::sizeOf() {
  Nested nested(*this);
  size_t start = here();
  take();
  Parenthesized inside = Parenthesized::Expression;
  if (at("(") && atName(1) && at(2, "["))
    inside = Parenthesized::Name;
  else if (at("("))
    lookAhead([&] { return (inside = skipParenthesizedType()) == Parenthesized::Type; });
  if (inside == Parenthesized::Expression ||
      (inside == Parenthesized::Name && !namesType(peek(1).text))) {
    const Expr *operand = unary();
    return node(Kind::SizeOf, start, operand);
  }
  take();
  const Type *measured = typeName();
  expect(")");
  return withType(node(Kind::SizeOf, start), measured);
}

const Expr *Grammar::postfix() {
  size_t start = here();
  const Expr *result = primary();
  while (at(Token::Kind::Punctuator)) {
    if (at("(")) {
      List<const Expr *> operands = {result};
      Exprs rest = arguments();
      operands.append(rest.begin(), rest.end());
      result = node(Kind::Call, start, operands);
    } else if (accept("[")) {
      result = subscript(result, start);
    } else if (at(".") || at("->")) {
      Kind kind = take().text == "." ? Kind::Member : Kind::Arrow;
      if (!at(Token::Kind::Word))
        failExpecting("the name of a field");
      StringRef field = take().text;
      result = node(kind, start, result, field);
    } else if (at("++") || at("--")) {
      StringRef op = take().text;
      result = node(Kind::Postfix, start, result, op);
    } else {
      break;
    }
  }
  return result;
}

const Expr *Grammar::subscript(const Expr *base, size_t start) {
  const Expr *first = at("..") ? nullptr : value();
  bool isSlice = accept("..");
  const Expr *last = isSlice && !at("]") ? value() : nullptr;
  expect("]");
  return isSlice ? node(Kind::Slice, start, {base, first, last})
                 : node(Kind::Index, start, {base, first});
}

Grammar::Exprs Grammar::arguments() {
  return parenthesized([&] { return value(); });
}

/// The `(e)` of an `if`, a `switch` or the like.
const Expr *Grammar::condition() {
  expect("(");
  const Expr *result = value();
  expect(")");
  return result;
}

/// While looking ahead, at a `(`: what it holds. Passes the `)` if that is a Name.
Grammar::Parenthesized Grammar::skipParenthesizedType() {
  take();
  if (atTypeKeyword())
    return Parenthesized::Type;
  if (!atName())
    return Parenthesized::Expression;
  type();
  if (at("(") && at(1, "*") && at(2, ")"))
    return Parenthesized::Type;
  bool isName = previous().text != "*" && previous().text != "const";
  if (!accept(")"))
    return Parenthesized::Expression;
  return isName ? Parenthesized::Name : Parenthesized::Type;
}

/// Whether the token starts an operand, and cannot also continue one.
bool Grammar::atOperand(size_t ahead) const {
  switch (peek(ahead).kind) {
  case Token::Kind::Number:
  case Token::Kind::Character:
  case Token::Kind::String: return true;
  case Token::Kind::Word:
    if (at(ahead, "by")) // As in `split_fraction p |-> (v) by 1/2`.
      return peek(ahead + 1).kind == Token::Kind::Punctuator && !at(ahead + 1, "(");
    return atName(ahead) || at(ahead, "true") || at(ahead, "false") || at(ahead, "sizeof") ||
           at(ahead, "switch");
  default: return at(ahead, "!") || at(ahead, "~") || at(ahead, "{");
  }
}

bool Grammar::atCast() {
  bool dependsOnName = false;
  bool isSurelyCast = lookAhead([&] {
    // In `(a)(b)x`, the `x` shows that both are casts.
    for (bool isFirst = true; at("("); isFirst = false) {
      Parenthesized inside = skipParenthesizedType();
      if (inside != Parenthesized::Name)
        return inside == Parenthesized::Type;
      if (isFirst)
        dependsOnName = at("(") || at("-") || at("+") || at("*") || at("&");
    }
    return atOperand();
  });
  return isSurelyCast || (dependsOnName && namesType(peek(1).text));
}

bool Grammar::namesType(StringRef name) {
  if (isType)
    return isType(name);
  sawAmbiguity = true;
  return false;
}

} // namespace geist::syntax
