#include "check/scopes.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::check {

void Scopes::leave() {
  while (!declarations.empty() && declarations.back().depth == starts.size())
    declarations.pop_back();
  for (const size_t start = starts.pop_back_val(); locals.size() > start; locals.pop_back())
    latest[locals.back().name] = locals.back().hidden;
}

void Scopes::dissolve(const ir::Variable *dropped) {
  const std::vector<Local> kept = all().drop_front(starts.back());
  for (LocalDeclaration &declaration : declarations)
    declaration.depth = std::min(declaration.depth, starts.size() - 1);
  leave();
  for (const Local &local : kept)
    if (local.variable != dropped)
      add(local);
}

void Scopes::add(Local local) {
  if (local.name.empty())
    return;
  local.hidden = std::exchange(latest[local.name], locals.size() + 1);
  locals.push_back(local);
}

void Scopes::declare(LocalDeclaration declaration) {
  declaration.depth = starts.size();
  declarations.push_back(declaration);
}

const ir::Predicate *Scopes::findPredicate(llvm::StringRef name) const {
  for (const LocalDeclaration &declaration : llvm::reverse(declarations))
    if (declaration.predicate && declaration.name == name)
      return declaration.predicate;
  return nullptr;
}

Lemma *Scopes::findLemma(llvm::StringRef name) const {
  for (const LocalDeclaration &declaration : llvm::reverse(declarations))
    if (declaration.lemma && declaration.name == name)
      return declaration.lemma;
  return nullptr;
}

const Local *Scopes::find(llvm::StringRef name, size_t limit) const {
  size_t number = latest.lookup(name);
  while (number > limit)
    number = locals[number - 1].hidden;
  return number == 0 ? nullptr : &locals[number - 1];
}

const Local *Scopes::findInInnermost(llvm::StringRef name) const {
  return latest.lookup(name) > starts.back() ? find(name) : nullptr;
}

std::vector<const ir::Variable *> Scopes::innermost() const {
  std::vector<const ir::Variable *> variables;
  for (const Local &local : all().drop_front(starts.back()))
    variables.push_back(local.variable);
  return variables;
}

} // namespace geist::check
