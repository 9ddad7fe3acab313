#include "check/local_declarations.h"

#include "check/assertions.h"
#include "check/precision.h"
#include "check/predicates.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::check {

AsDeclaration::AsDeclaration(Unit &unit, const char *subject)
    : unit(unit), olderVariables(unit.inference.variableCount()),
      typeParameters(unit.typeParameters.size()),
      context(std::exchange(unit.context, {Context::Allows::Values, subject})),
      defersUnsupported(std::exchange(unit.defersUnsupported, false)) {
  unit.scopes.enter();
}

AsDeclaration::~AsDeclaration() {
  unit.scopes.leave();
  unit.inference.closeAll(unit.types.plainInt(), olderVariables);
  unit.typeParameters.truncate(typeParameters);
  unit.context = context;
  unit.defersUnsupported = defersUnsupported;
}

ir::Predicate &LocalPredicates::declare(const syntax::Decl &declaration, const ir::Variable &site) {
  ir::Predicate &predicate = *unit.environment.program.make<ir::Predicate>();
  {
    const AsDeclaration inside(unit, "a predicate");
    createSignature(unit, declaration, predicate);
  }
  predicate.isLocal = true;
  predicate.site = &site;
  predicate.typeParameters.clear();
  llvm::append_range(predicate.typeParameters, llvm::make_second_range(unit.typeParameters));
  if (const ir::Predicate *rival = unit.scopes.findPredicate(predicate.name);
      rival && rival->site == &site) {
    unit.environment.reportDuplicate(declaration.name, rival->range);
    unit.markFailed();
  }
  unit.scopes.declare({predicate.name, &predicate});
  return predicate;
}

void LocalPredicates::define(ir::Predicate &predicate, const syntax::Decl &declaration,
                             const ir::Variable &site,
                             std::vector<const ir::Function *> functions) {
  VariableList captured;
  if (predicate.type->inputs)
    for (const Local &local : unit.scopes.all())
      captured.push_back(local.variable);
  const AsDeclaration inside(unit, "a predicate");
  std::optional<ir::PredicateBody> body = redeclare(unit, declaration, predicate);
  if (!body)
    return;
  body->site = &site;
  setFunctions(unit.environment, predicate, *body, std::move(functions));
  if (predicate.site)
    body->indices.insert(body->indices.begin(), &site);
  body->assertion = checkAssertion(unit, *declaration.body);
  definitions.push_back({&predicate, std::move(*body), std::move(captured)});
}

void LocalPredicates::addInstance(const syntax::Decl &declaration, const ir::Variable &site) {
  ir::Predicate *family = findFamily(unit, declaration.name);
  if (!family)
    return;
  unit.use(family);
  std::vector<const ir::Function *> functions = checkIndices(unit, declaration, *family);
  if (llvm::is_contained(functions, nullptr))
    return;
  // The lemma's address is new each time that the block runs, so no instance gets two meanings.
  const auto isBeside = [&](const ir::Function *function) { return function->site == &site; };
  const auto isFit = [&](const ir::Function *function) {
    return !function->site || isBeside(function);
  };
  if (llvm::none_of(functions, isBeside) || !llvm::all_of(functions, isFit))
    unit.failType(declaration.name.range,
                  "an instance inside a block must be for a lemma that is declared beside it");
  for (const Definition &earlier : definitions)
    if (earlier.predicate == family && earlier.body.functions == functions) {
      unit.environment.reportDuplicate(declaration.name, earlier.body.assertion->range);
      unit.markFailed();
    }
  define(*family, declaration, site, std::move(functions));
}

bool LocalPredicates::finish() {
  if (definitions.empty())
    return true;
  for (const auto &[predicate, body, captured] : definitions)
    if (predicate->type->inputs)
      checkPrecise(unit, *predicate, body, captured);
  if (!unit.finish())
    return false;
  for (Definition &definition : definitions)
    definition.predicate->bodies.push_back(std::move(definition.body));
  return true;
}

} // namespace geist::check
