#include "check/checker.h"

#include "check/body.h"
#include "check/boxes.h"
#include "check/fixpoints.h"
#include "check/functions.h"
#include "check/lemma_types.h"
#include "check/lemmas.h"
#include "check/library_types.h"
#include "check/modules.h"
#include "check/predicates.h"
#include "check/tracked.h"
#include "check/type_declarations.h"
#include "check/views.h"

namespace geist::check {
namespace {

using DeclKind = syntax::Decl::Kind;

/// The library comes before the program, wherever the program includes it.
constexpr unsigned firstOwnPosition = 1U << 24;

/// Notes the words of a declaration that could not be read.
void loseWords(Damage &damage, const syntax::Decl &declaration, Tokens &tokens) {
  const auto standsAt = [](Location location) {
    return [location](const syntax::Token &token) { return token.location == location; };
  };
  damage.addLostWord(declaration.name.text);
  tokens = tokens.drop_until(standsAt(declaration.range.first));
  const bool declaresSeveral = declaration.kind == DeclKind::Unsupported ||
                               (!tokens.empty() && tokens.front().text == "inductive");
  if (declaresSeveral && declaration.range.last.isValid())
    for (const syntax::Token &token : tokens.take_until(standsAt(declaration.range.last)))
      damage.addLostWord(token.text);
}

} // namespace

struct Checker::Implementation {
  Implementation(ir::Program &program, RealNames &names, report::Failures &failures,
                 bool proveLibrary)
      : environment(program, names, failures, proveLibrary), fixpoints(environment),
        predicates(environment), boxes(environment), tracked(environment) {}

  void add(const syntax::Decl &declaration) {
    (declaration.isFromLibrary ? libraryDeclarations : ownDeclarations).push_back(&declaration);
    positions[&declaration] = declaration.isFromLibrary ? ++libraryPosition : ++ownPosition;
  }

  void declare(const syntax::Decl &declaration) {
    switch (declaration.kind) {
    case DeclKind::Fixpoint: return fixpoints.declare(declaration, positions[&declaration]);
    case DeclKind::RequireModule:
    case DeclKind::ImportModule: return declareModule(environment, declaration);
    case DeclKind::Predicate:
    case DeclKind::PredicateConstructor:
    case DeclKind::PredicateFamily: return predicates.declare(declaration);
    case DeclKind::PredicateFamilyInstance: return predicates.addInstance(declaration);
    case DeclKind::BoxClass: return boxes.declare(declaration, positions[&declaration]);
    case DeclKind::LemmaType:
      lemmaTypes.push_back(&declaration);
      return declareLemmaType(environment, declaration);
    case DeclKind::FunctionType:
      if (ir::FunctionType *type = declareLibraryType(environment, declaration))
        libraryTypes[type] = &declaration;
      return;
    case DeclKind::Extern: return declareExtern(environment, declaration);
    case DeclKind::Lemma:
      if (Lemma *lemma = declareLemma(environment, declaration, positions[&declaration]))
        lemmas.push_back(lemma);
      return;
    default: return;
    }
  }

  /// No other file calls `main`, so it may call its file what it likes.
  void nameModuleOfMain() {
    for (const auto &[function, declarations] : functions)
      for (const RealDeclaration &declaration : declarations)
        for (const syntax::Conformance &claim : declaration.clauses.conformances)
          if (claim.type.text == "main_full" && claim.arguments.size() == 1 &&
              claim.arguments[0]->kind == Written::Name)
            nameOwnModule(environment, claim.arguments[0]->text);
  }

  void declareAll() {
    const auto all = [this] {
      return llvm::to_vector(
          llvm::concat<const syntax::Decl *const>(libraryDeclarations, ownDeclarations));
    };
    checkTypeDeclarations(environment, all());
    addScalarViews(environment);
    knowsTypes = true;
    for (const auto &[record, fields] : ghostFields)
      addGhostFields(environment, *record, fields);
    for (const Tokens instance : tracked.instantiate(libraryDeclarations))
      for (const syntax::Decl *declaration : environment.parser.parseDeclarations(instance))
        add(*declaration);
    nameOwnModule(environment, environment.program.moduleName);
    for (const syntax::Decl *declaration : all())
      declare(*declaration);
    tracked.resolve();
    nameModuleOfMain();
    for (FunctionTypedef &written : typedefs)
      declareFunctionType(environment, written);
  }

  /// Contracts come after all that they can depend on, so that each knows whether it is broken.
  void checkAll() {
    fixpoints.checkBodies();
    predicates.checkBodies();
    boxes.checkClasses();
    for (const syntax::Decl *declaration : lemmaTypes)
      checkLemmaType(environment, *declaration);
    for (const auto &[type, declaration] : libraryTypes)
      checkLibraryType(environment, *declaration, *type);
    for (const FunctionTypedef &written : typedefs)
      checkFunctionType(environment, written);
    for (const auto &[function, declarations] : functions)
      checkFunction(environment, *function, declarations);
    // The other lemmas of the library wait for their first call: a primitive may speak of a header
    // that this file lacks.
    for (Lemma *lemma : lemmas)
      if (!lemma->function->isLibrary || lemma->function->isAuto ||
          (environment.proveLibrary && lemma->function->isDefined))
        checkLemmaContract(environment, *lemma);
    for (const Lemma *lemma : lemmas)
      checkLemmaBody(environment, *lemma);
    boxes.checkProofs();
    tracked.finish();
  }

  void publishPrelude() {
    ir::Program::Prelude &prelude = environment.program.prelude;
    for (const auto &[name, function] : environment.library.functions)
      if (!environment.damage.isBroken(function))
        prelude.functions.emplace(name, function);
    for (const auto &[name, predicate] : environment.library.predicates)
      if (!environment.damage.isBroken(predicate))
        prelude.predicates.emplace(name, predicate);
  }

  Environment environment;
  Fixpoints fixpoints;
  Predicates predicates;
  BoxClasses boxes;
  TrackedFields tracked;
  std::vector<const syntax::Decl *> libraryDeclarations;
  std::vector<const syntax::Decl *> ownDeclarations;
  llvm::DenseMap<const syntax::Decl *, unsigned> positions;
  unsigned libraryPosition = 0;
  unsigned ownPosition = firstOwnPosition;
  std::vector<Lemma *> lemmas;
  std::vector<const syntax::Decl *> lemmaTypes;
  llvm::MapVector<ir::FunctionType *, const syntax::Decl *> libraryTypes;
  std::vector<FunctionTypedef> typedefs;
  llvm::MapVector<ir::Function *, std::vector<RealDeclaration>> functions;
  std::vector<std::pair<ir::Record *, std::vector<syntax::Variable>>> ghostFields;
  bool knowsTypes = false;
  std::optional<Body> body;
};

Checker::Checker(ir::Program &program, RealNames &names, report::Failures &failures,
                 bool proveLibrary)
    : implementation(std::make_unique<Implementation>(program, names, failures, proveLibrary)) {}

Checker::~Checker() = default;

void Checker::addDeclarations(Tokens tokens) {
  Environment &environment = implementation->environment;
  for (const syntax::Decl *declaration : environment.parser.parseDeclarations(tokens)) {
    if (declaration->kind == DeclKind::Unsupported)
      Unit(environment, Origin::Program)
          .unsupported(declaration->range, declaration->construct.str());
    if (declaration->kind == DeclKind::Unsupported || declaration->kind == DeclKind::Error)
      loseWords(environment.damage, *declaration, tokens);
    else
      implementation->add(*declaration);
  }
}

void Checker::addLibrary(syntax::LibraryPart library) {
  for (const Tokens tokens : library.declarations)
    if (!implementation->tracked.keepTemplate(tokens))
      addDeclarations(tokens);
  implementation->environment.library.unreadTypes = std::move(library.unreadTypes);
  implementation->environment.library.unreadValues = std::move(library.unreadValues);
}

void Checker::addFunction(ir::Function &function, Signature signature, bool isDefinition) {
  if (isDefinition || function.position == 0)
    function.position = ++implementation->ownPosition;
  if (signature.clauses.empty())
    return;
  const syntax::Clauses clauses =
      implementation->environment.parser.parseClauses(signature.clauses);
  auto &declarations = implementation->functions[&function];
  declarations.insert(isDefinition ? declarations.begin() : declarations.end(),
                      {std::move(signature), clauses});
}

void Checker::addFunctionType(llvm::StringRef name, Signature signature, Tokens ghostParameters) {
  if (signature.clauses.empty() && ghostParameters.empty())
    return;
  syntax::Parser &parser = implementation->environment.parser;
  const syntax::GhostParameters ghost = parser.parseGhostParameters(ghostParameters);
  const syntax::Clauses clauses = parser.parseClauses(signature.clauses);
  implementation->typedefs.push_back({name.str(), {std::move(signature), clauses}, ghost});
}

void Checker::addRecord(ir::Record &record, Tokens ghostFields) {
  Environment &environment = implementation->environment;
  addStructPredicates(environment, record);
  const size_t before = environment.failures.size();
  const auto fields = implementation->tracked.addRecord(record, ghostFields);
  if (environment.failures.size() != before)
    environment.damage.markBroken(&record);
  if (implementation->knowsTypes)
    addGhostFields(environment, record, fields);
  else if (!fields.empty())
    implementation->ghostFields.emplace_back(&record, fields);
}

bool Checker::hasTrackedFields() const { return !implementation->tracked.empty(); }

void Checker::checkDeclarations() {
  implementation->declareAll();
  implementation->checkAll();
  implementation->publishPrelude();
}

const ir::FunctionType *Checker::functionTypeNamed(llvm::StringRef name) {
  const Environment &environment = implementation->environment;
  ir::FunctionType *type = environment.functionTypes.lookup(name);
  // A C typedef of that name may have any signature.
  if (implementation->libraryTypes.contains(type))
    return nullptr;
  if (!type || !environment.damage.isBroken(type))
    return type;
  if (implementation->body)
    implementation->body->unit.use(type);
  return nullptr;
}

void Checker::attachExternContract(ir::Function &function, const Signature &signature) {
  attachExtern(implementation->environment, function, signature);
}

void Checker::beginBody(ir::Function &function) {
  implementation->body.emplace(implementation->environment, function, Origin::Program);
}

void Checker::endBody() {
  implementation->body->finish();
  implementation->body.reset();
}

void Checker::enterScope() { implementation->body->unit.scopes.enter(); }

void Checker::leaveScope() { implementation->body->unit.scopes.leave(); }

void Checker::declare(ir::Variable &variable) {
  implementation->body->unit.scopes.add({variable.name, &variable, &variable});
}

void Checker::noteRealUse(llvm::StringRef name, Range range) {
  if (!implementation->body)
    return;
  Unit &unit = implementation->body->unit;
  const Local *local = unit.scopes.find(name);
  if (!local || local->real)
    return;
  implementation->environment.failures
      .add(report::Kind::Erasure, range,
           fmt::format("the compiler takes this for the real '{}', but annotations see a ghost "
                       "variable of that name here; rename the ghost variable",
                       name.str()))
      .note(local->variable->range, "the ghost variable is introduced here");
  unit.markFailed();
}

std::vector<const ir::Stmt *> Checker::checkBlock(Tokens tokens, LowerReal lowerReal) {
  return implementation->body->checkRealBlock(
      implementation->environment.parser.parseStatements(tokens), lowerReal);
}

const ir::Expr *Checker::offer(const ir::Expr *expression) {
  implementation->body->offer(*expression);
  return expression;
}

void Checker::checkLoop(ir::Loop &loop, Tokens clauses, llvm::function_ref<void()> lowerBody) {
  implementation->body->checkRealLoop(
      loop, implementation->environment.parser.parseLoopClauses(clauses), lowerBody);
}

} // namespace geist::check
