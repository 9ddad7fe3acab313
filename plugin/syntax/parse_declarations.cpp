#include "syntax/grammar.h"
#include "syntax/keywords.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace geist::syntax {
namespace {

using llvm::StringRef;
using Kind = Decl::Kind;

/// Only what an Error or Unsupported declaration has.
Decl stripped(const Decl &declaration, Kind kind) {
  Decl result;
  result.kind = kind;
  result.name = declaration.name;
  return result;
}

} // namespace

llvm::ArrayRef<const Decl *> Grammar::declarations() {
  List<const Decl *> result;
  while (!atEnd()) {
    if (accept(";"))
      continue;
    size_t start = here();
    bool isFromLibrary = peek().isFromLibrary;
    Decl next;
    declaration(next);
    if (hasFailed()) {
      next = stripped(next, Kind::Error);
      recover(start, [&] { return atDeclaration(); });
    }
    next.isFromLibrary = isFromLibrary;
    next.range = rangeFrom(start);
    result.push_back(make(next));
  }
  return keep(result);
}

bool Grammar::atDeclaration() const {
  if (at("predicate") || at("fixpoint"))
    return peek(1).kind == Token::Kind::Word;
  return at(Token::Kind::Word) && llvm::is_contained(declarationKeywords(), peek().text);
}

void Grammar::declaration(Decl &result) {
  llvm::SaveAndRestore<StringRef> outer(unsupportedConstruct, "");
  if (accept("inductive")) {
    inductive(result);
  } else if (at("fixpoint") || at("fixpoint_auto")) {
    fixpoint(result);
  } else if (at("predicate") || at("copredicate")) {
    predicate(result, Kind::Predicate);
  } else if (at("predicate_ctor")) {
    predicate(result, Kind::PredicateConstructor);
  } else if (at("predicate_family")) {
    predicate(result, Kind::PredicateFamily);
  } else if (at("predicate_family_instance")) {
    predicate(result, Kind::PredicateFamilyInstance);
  } else if (at("lemma") || at("lemma_auto")) {
    lemma(result);
  } else if (accept("abstract_type")) {
    result.kind = Kind::AbstractType;
    result.name = expectName();
    expect(";");
  } else if (accept("typedef")) {
    typeDefinition(result);
  } else if (accept("extern")) {
    externContract(result);
  } else if (accept("box_class")) {
    boxClass(result);
  } else if (at("import_module") || at("require_module")) {
    result.kind = take().text == "import_module" ? Kind::ImportModule : Kind::RequireModule;
    result.name = expectName("the name of a module");
    expect(";");
  } else if (accept("unloadable_module")) {
    unsupportedConstruct = "an unloadable module";
    skipConstruct();
  } else if (at("requires") || at("ensures")) {
    failHere("a contract belongs directly after the head of a function");
  } else {
    failExpecting("a ghost declaration, such as a predicate or a lemma",
                  at(Token::Kind::Word) ? nearest(peek().text, declarationKeywords()) : "");
  }
  if (!unsupportedConstruct.empty()) {
    result = stripped(result, Kind::Unsupported);
    result.construct = unsupportedConstruct;
  }
}

void Grammar::inductive(Decl &result) {
  result.kind = Kind::Inductive;
  result.name = expectName();
  result.typeParameters = typeParameters();
  expect("=");
  accept("|");
  List<Constructor> constructors;
  do {
    Constructor &next = constructors.emplace_back();
    next.name = expectName("a constructor");
    if (at("("))
      next.fields = parameters().variables;
  } while (accept("|"));
  expect(";");
  result.constructors = keep(constructors);
}

/// `type name<t>(parameters)`
void Grammar::head(Decl &result) {
  result.type = type();
  if (at("(") && result.type->kind == Type::Kind::Named)
    fail(result.type->range, "expected a result type, such as 'void', before this name");
  result.name = expectName();
  result.typeParameters = typeParameters();
  Parameters list =
      parameters(result.kind == Kind::Extern ? ParameterForm::MayBeVariadic : ParameterForm::Plain);
  result.parameters = list.variables;
  result.isVariadic = list.isVariadic;
}

void Grammar::fixpoint(Decl &result) {
  result.kind = Kind::Fixpoint;
  result.isAuto = take().text == "fixpoint_auto";
  head(result);
  if (accept(";"))
    return;
  if (accept("decreases")) {
    result.clauses.decreases = value();
    expect(";");
  }
  if (!at("{"))
    failExpecting("'{' or ';'");
  llvm::SaveAndRestore noAssertion(inValue, true);
  result.body = returnedValue();
}

void Grammar::predicate(Decl &result, Kind kind) {
  result.kind = kind;
  result.isCoinductive = take().text == "copredicate";
  result.name = expectName();
  result.typeParameters = typeParameters();
  if (kind == Kind::PredicateFamilyInstance)
    result.functions = parenthesized([&] { return expectName("the name of a function"); });
  else if (kind != Kind::Predicate)
    result.indices = parameters().variables;
  Parameters list = parameters(ParameterForm::MayHaveInputs);
  result.parameters = list.variables;
  result.inputs = list.inputs;

  bool mayEnd = kind != Kind::PredicateFamilyInstance;
  if (kind != Kind::PredicateFamily && !(mayEnd && at(";"))) {
    if (!accept("=") && !accept("requires"))
      failExpecting(mayEnd ? "'=' or ';'" : "'='");
    result.body = expression();
  }
  expect(";");
}

void Grammar::lemma(Decl &result) {
  result.kind = Kind::Lemma;
  Token keyword = take();
  result.isAuto = keyword.text == "lemma_auto";
  if (result.isAuto && at("("))
    result.trigger = condition();
  head(result);
  result.hasBlock = !accept(";");
  contract(result);
  if (!result.hasBlock) {
    if (at("{"))
      failHere("a lemma with a body has no ';' after its parameters");
  } else if (!at("{")) {
    failExpecting("the lemma's body (without one, a ';' follows the parameters)");
  } else if (skipProofs == SkipProofs::OfLibrary && keyword.isFromLibrary) {
    skipBracketed();
  } else {
    result.block = block();
  }
}

void Grammar::contract(Decl &result) {
  result.clauses = clauses(false);
  if (!result.clauses.precondition)
    failExpecting("'requires'");
}

void Grammar::typeDefinition(Decl &result) {
  if (accept("lemma"))
    return lemmaType(result);
  if (peek().isFromLibrary && accept("extern")) {
    externContract(result);
    result.kind = Kind::FunctionType;
    return;
  }
  result.kind = Kind::Typedef;
  Variable defined = declarator(baseType(), Naming::Required);
  result.type = defined.type;
  result.name = defined.name;
  expect(";");
}

void Grammar::lemmaType(Decl &result) {
  result.kind = Kind::LemmaType;
  head(result);
  if (at("("))
    result.indices = std::exchange(result.parameters, parameters().variables);
  expect(";");
  contract(result);
}

void Grammar::externContract(Decl &result) {
  result.kind = Kind::Extern;
  head(result);
  expect(";");
  contract(result);
}

} // namespace geist::syntax
