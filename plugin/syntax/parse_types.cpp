#include "syntax/bounds.h"
#include "syntax/grammar.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace geist::syntax {
namespace {

using llvm::StringRef;

bool isQualifier(StringRef word) {
  return word == "const" || word == "volatile" || word == "restrict" || word == "__restrict";
}

bool isArithmeticWord(StringRef word) {
  return llvm::StringSwitch<bool>(word)
      .Cases("char", "short", "int", "long", "signed", "unsigned", "float", "double", true)
      .Cases("__int8", "__int16", "__int32", "__int64", "__int128", true)
      .Default(false);
}

/// The one name for these words, which are sorted and have no sign. Empty if they are no type.
StringRef arithmeticName(llvm::ArrayRef<StringRef> words) {
  if (words.size() == 1)
    return words.front();
  return llvm::StringSwitch<StringRef>(llvm::join(words, " "))
      .Case("", "int")
      .Case("int short", "short")
      .Case("int long", "long")
      .Cases("long long", "int long long", "long long")
      .Case("double long", "long double")
      .Default("");
}

std::optional<Type::Kind> tagKind(StringRef word) {
  return llvm::StringSwitch<std::optional<Type::Kind>>(word)
      .Case("struct", Type::Kind::Struct)
      .Case("union", Type::Kind::Union)
      .Case("enum", Type::Kind::Enum)
      .Default(std::nullopt);
}

} // namespace

bool Grammar::atTypeKeyword(size_t ahead) const {
  if (peek(ahead).kind != Token::Kind::Word)
    return false;
  StringRef word = peek(ahead).text;
  if (word == "predicate" || word == "fixpoint")
    return at(ahead + 1, "(");
  return word == "void" || word == "bool" || word == "_Bool" || isArithmeticWord(word) ||
         isQualifier(word) || word == "_Atomic" || tagKind(word);
}

const Type *Grammar::makeType(Type node, size_t start) {
  node.range = rangeFrom(start);
  return isLookingAhead() ? &placeholderType : make(node);
}

/// An `_Atomic T` is a `T` to annotations.
void Grammar::skipQualifiers() {
  while ((at(Token::Kind::Word) && isQualifier(peek().text)) || (at("_Atomic") && !at(1, "(")))
    take();
}

const Type *Grammar::type() { return pointersTo(baseType()); }

const Type *Grammar::baseType() {
  Nested nested(*this);
  skipQualifiers();
  size_t start = here();
  StringRef word = at(Token::Kind::Word) ? peek().text : "";
  if (isArithmeticWord(word))
    return arithmeticType();
  if ((word == "predicate" || word == "fixpoint") && at(1, "("))
    return higherOrderType();
  if (accept("_Atomic")) {
    expect("(");
    const Type *content = typeName();
    expect(")");
    return content;
  }
  Type result;
  if (accept("bool") || accept("_Bool")) {
    result.kind = Type::Kind::Bool;
  } else if (std::optional<Type::Kind> kind = tagKind(word)) {
    take();
    result.kind = *kind;
    result.name = expectName().text;
  } else if (!accept("void")) {
    result.kind = Type::Kind::Named;
    result.name = expectName("a type").text;
    result.arguments = typeArguments();
  }
  return makeType(result, start);
}

const Type *Grammar::arithmeticType() {
  size_t start = here();
  Type result;
  List<StringRef> words;
  for (; at(Token::Kind::Word) && isArithmeticWord(peek().text); skipQualifiers()) {
    StringRef word = take().text;
    if (word.ends_with("signed") && result.sign == Type::Sign::Plain)
      result.sign = word == "signed" ? Type::Sign::Signed : Type::Sign::Unsigned;
    else
      words.push_back(word);
  }
  llvm::sort(words);
  result.name = arithmeticName(words);
  bool isFloat = result.name == "float" || result.name.ends_with("double");
  result.kind = isFloat ? Type::Kind::Float : Type::Kind::Integer;
  if (result.name.empty() || result.name.ends_with("signed") ||
      (isFloat && result.sign != Type::Sign::Plain))
    fail(rangeFrom(start), "these words do not make a type");
  return makeType(result, start);
}

/// `predicate(T, U; V)` or `fixpoint(T, U)`. Each argument may have a name, for the reader.
const Type *Grammar::higherOrderType() {
  size_t start = here();
  Type result;
  bool isPredicate = take().text == "predicate";
  result.kind = isPredicate ? Type::Kind::Predicate : Type::Kind::Fixpoint;
  List<const Type *> arguments;
  auto readArguments = [&] {
    if (at(";") || at(")"))
      return;
    do {
      arguments.push_back(type());
      if (const Name name = acceptName(); !isPredicate && arguments.size() == 1)
        result.name = name.text;
    } while (accept(","));
  };
  expect("(");
  readArguments();
  if (isPredicate && accept(";")) {
    result.inputs = arguments.size();
    readArguments();
  }
  expect(")");
  if (!isPredicate && arguments.size() < 2)
    fail(rangeFrom(start), "a fixpoint type lists at least one parameter and then its result");
  result.arguments = keep(arguments);
  return makeType(result, start);
}

const Type *Grammar::derived(Type::Kind kind, const Type *inner, const Expr *count) {
  if (isLookingAhead() || hasFailed())
    return inner;
  Type result;
  result.kind = kind;
  result.range = {inner->range.first, previous().location};
  result.count = count;
  if (kind != Type::Kind::Function)
    result.arguments = keep<const Type *>({inner});
  return make(result);
}

const Type *Grammar::pointersTo(const Type *base) {
  skipQualifiers();
  if (!accept("*"))
    return base;
  Nested nested(*this);
  return pointersTo(derived(Type::Kind::Pointer, base));
}

const Type *Grammar::arraysOf(const Type *element) {
  if (!accept("["))
    return element;
  Nested nested(*this);
  const Expr *count = at("]") ? nullptr : value();
  expect("]");
  return derived(Type::Kind::Array, arraysOf(element), count);
}

/// None unless a `<` follows.
Grammar::Types Grammar::typeArguments() {
  List<const Type *> result;
  if (accept("<")) {
    do
      result.push_back(type());
    while (accept(","));
    expectClosingAngle();
  }
  return keep(result);
}

/// None unless a `<` follows.
llvm::ArrayRef<Name> Grammar::typeParameters() {
  if (!accept("<"))
    return {};
  List<Name> names = {expectName("a type parameter")};
  while (accept(","))
    names.push_back(expectName("a type parameter"));
  expectClosingAngle();
  return keep(names);
}

const Type *Grammar::typeName() { return declarator(baseType(), Naming::None).type; }

Variable Grammar::declarator(const Type *base, Naming naming) {
  Variable result;
  result.type = pointersTo(base);
  bool isNested = at("(") && at(1, "*");
  size_t stars = 0;
  if (isNested)
    for (take(); stars < maxNesting && accept("*"); skipQualifiers())
      ++stars;
  if (naming != Naming::None)
    result.name = naming == Naming::Required ? expectName() : acceptName();
  if (isNested)
    expect(")");
  if (isNested && at("(")) {
    Nested nested(*this);
    parameters(ParameterForm::MayBeVariadic);
    result.type = derived(Type::Kind::Function, result.type);
  } else {
    result.type = arraysOf(result.type);
  }
  for (; stars > 0; --stars)
    result.type = derived(Type::Kind::Pointer, result.type);
  if (result.name.text.empty())
    result.name.range = result.type->range;
  return result;
}

Variable Grammar::parameter() {
  const Type *base = baseType();
  Name bound;
  if (base->kind == Type::Kind::Fixpoint && accept("requires")) {
    if (base->name.empty() || !accept(base->name) || !accept("<"))
      failHere("expected a bound on the first argument, as in 'fixpoint(t x, u) requires x < xs'");
    bound = expectName("the name of a parameter");
  }
  Variable result = declarator(base, Naming::Optional);
  result.bound = bound;
  return result;
}

Grammar::Parameters Grammar::parameters(ParameterForm form) {
  Parameters result;
  List<Variable> variables;
  auto readSome = [&] {
    if (at(";") || at(")"))
      return;
    do {
      result.isVariadic = form == ParameterForm::MayBeVariadic && accept("...");
      if (!result.isVariadic)
        variables.push_back(parameter());
    } while (!result.isVariadic && accept(","));
  };
  expect("(");
  if (at("void") && at(1, ")"))
    take();
  readSome();
  if (form == ParameterForm::MayHaveInputs && accept(";")) {
    result.inputs = variables.size();
    readSome();
  }
  expect(")");
  result.variables = keep(variables);
  return result;
}

/// `T a, *b = c;`
llvm::ArrayRef<Variable> Grammar::variables(bool mayInitialize) {
  List<Variable> result;
  const Type *base = baseType();
  do {
    result.push_back(declarator(base, Naming::Required));
    if (mayInitialize && accept("="))
      result.back().initializer = value();
  } while (accept(","));
  expect(";");
  return keep(result);
}

} // namespace geist::syntax
