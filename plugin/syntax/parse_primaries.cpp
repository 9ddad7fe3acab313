#include "syntax/grammar.h"
#include "syntax/keywords.h"
#include "syntax/literals.h"

namespace geist::syntax {

using llvm::StringRef;
using Kind = Expr::Kind;

const Expr *Grammar::primary() {
  size_t start = here();
  if (at(Token::Kind::Word))
    return word();
  if (at(Token::Kind::Number) || at(Token::Kind::Character) || at(Token::Kind::String))
    return literal();
  if (at("{"))
    return list();
  if (accept("?")) {
    StringRef name = expectName("the name of a new variable after '?'").text;
    return node(Kind::Bind, start, {}, name);
  }
  if (at("@") && atName(1)) {
    take();
    Expr *result = name(start);
    result->namesPredicate = true;
    return result;
  }
  if (!accept("(")) {
    failExpecting("an expression");
    return node(Kind::Error, start);
  }
  const Expr *inside = expression();
  expect(")");
  return inside;
}

const Expr *Grammar::word() {
  size_t start = here();
  StringRef text = peek().text;
  if (accept("_"))
    return node(Kind::Wildcard, start);
  if (accept("true") || accept("false"))
    return node(Kind::Boolean, start, {}, text);
  if (at("switch"))
    return switchExpression();
  if (!inValue && accept("ensures")) {
    const Expr *postcondition = expression();
    return node(Kind::Ensures, start, postcondition);
  }
  if (text == "typeid" && at(1, "(")) {
    Nested nested(*this);
    take();
    take();
    const Type *identified = typeName();
    expect(")");
    return withType(node(Kind::TypeId, start), identified);
  }
  if (text == "__builtin_offsetof" && at(1, "(")) {
    Nested nested(*this);
    take();
    take();
    const Type *whole = typeName();
    expect(",");
    StringRef member = expectName("the name of a field").text;
    expect(")");
    return withType(node(Kind::OffsetOf, start, {}, member), whole);
  }
  if ((text == "create_handle" || text == "create_fresh_handle") && atName(1)) {
    Nested nested(*this);
    take();
    const Expr *handle = postfix();
    return node(Kind::NewHandle, start, handle, text);
  }
  if (text == "forall_" && at(1, "("))
    return quantifier();
  return name(start);
}

const Expr *Grammar::quantifier() {
  Nested nested(*this);
  size_t start = here();
  take();
  take();
  const Variable bound = declarator(baseType(), Naming::Required);
  expect(";");
  const Expr *body = value();
  expect(")");
  return withType(node(Kind::Forall, start, body, bound.name.text), bound.type);
}

Expr *Grammar::name(size_t start) {
  StringRef text = expectName("an expression").text;
  Types arguments = atTypeArguments() ? typeArguments() : Types();
  Expr *result = node(Kind::Name, start, {}, text);
  result->typeArguments = arguments;
  return result;
}

/// `a < b > (c)` has type arguments. `a < b, c > d` and `a < b >> c` compare.
bool Grammar::atTypeArguments() {
  return at("<") && lookAhead([&] {
           std::ignore = typeArguments();
           bool endsInsideToken = previous().text != ">" && previous().text != ">>";
           bool startsOperand = atOperand() || at("-") || at("+") || at("*") || at("&");
           return !endsInsideToken && !startsOperand && !at(">");
         });
}

const Expr *Grammar::literal() {
  size_t start = here();
  Token token = take();
  Literal meaning = readLiteral(token);
  while (meaning.kind == Kind::String && at(Token::Kind::String)) {
    token = take();
    Literal next = readLiteral(token);
    if (next.kind == Kind::String)
      meaning.text += next.text;
    else
      meaning = next;
  }
  if (meaning.kind == Kind::Error)
    fail(rangeOf(token), meaning.text, meaning.failure);
  Expr *result = node(meaning.kind, start, {}, StringRef(meaning.text).copy(arena));
  if (meaning.kind == Kind::Integer && (meaning.isUnsigned || meaning.longs > 0)) {
    static constexpr llvm::StringLiteral names[] = {"int", "long", "long long"};
    Type suffixed;
    suffixed.kind = Type::Kind::Integer;
    suffixed.sign = meaning.isUnsigned ? Type::Sign::Unsigned : Type::Sign::Plain;
    suffixed.name = names[meaning.longs];
    result->type = makeType(suffixed, start);
  }
  return result;
}

const Expr *Grammar::list() {
  size_t start = here();
  List<const Expr *> elements;
  take();
  while (!at("}")) {
    size_t elementStart = here();
    StringRef field;
    if (accept(".")) {
      field = expectName("the name of a field").text;
      expect("=");
    }
    const Expr *element = value();
    elements.push_back(field.empty() ? element
                                     : node(Kind::Designated, elementStart, element, field));
    if (!accept(","))
      break;
  }
  expect("}");
  return node(Kind::List, start, elements);
}

const Expr *Grammar::switchExpression() {
  size_t start = here();
  take();
  const Expr *subject = condition();
  llvm::ArrayRef<Case<Expr>> branches = cases<Expr>([&] { return returnedValue(); });
  Expr *result = node(Kind::Switch, start, subject);
  result->cases = branches;
  for (const Case<Expr> &branch : branches)
    deepen(*result, branch.body);
  return result;
}

/// The statements that a fixpoint or a case may consist of, as the value that they return.
const Expr *Grammar::returnedValue() {
  Nested nested(*this);
  size_t start = here();
  if (at("switch")) {
    const Expr *result = switchExpression();
    accept(";");
    return result;
  }
  if (accept("if")) {
    const Expr *test = condition();
    const Expr *whenTrue = returnedValue();
    accept("else");
    const Expr *whenFalse = returnedValue();
    return node(Kind::Conditional, start, {test, whenTrue, whenFalse});
  }
  bool isBlock = accept("{");
  if (!isBlock && !accept("return"))
    failExpecting("'return' or 'switch'", nearest(peek().text, {"return", "switch"}));
  if (hasFailed())
    return node(Kind::Error, start);
  const Expr *result = isBlock ? returnedValue() : expression();
  expect(isBlock ? "}" : ";");
  return result;
}

const Expr *Grammar::numberLabel() {
  take();
  const Expr *number = value();
  expect(":");
  return number;
}

void Grammar::caseLabel(Name &constructor, llvm::ArrayRef<Name> &variables) {
  constructor.range = rangeOf(peek());
  if (accept("case")) {
    constructor = expectName("a constructor");
    std::ignore = typeArguments(); // The value that is switched on fixes them.
    if (at("("))
      variables = parenthesized([&] { return expectName(); });
  } else if (!accept("default")) {
    failExpecting("'case', 'default' or '}'", nearest(peek().text, {"case", "default"}));
  }
  expect(":");
}

} // namespace geist::syntax
