#include "check/inference.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace geist::check {
namespace {

/// Types share their parts, so each part is rewritten once.
class Rewriter {
public:
  using Replace = llvm::function_ref<const ir::Type *(const ir::Type *)>;
  Rewriter(ir::Types &types, Replace replace) : types(types), replace(replace) {}

  const ir::Type *rewrite(const ir::Type *type) {
    const bool isParameter = type->is(TypeKind::Parameter);
    if (!isParameter && type->arguments.empty())
      return type;
    if (const ir::Type *known = done.lookup(type))
      return known;
    if (isParameter)
      return done[type] = replace(type);
    llvm::SmallVector<const ir::Type *, 4> arguments;
    for (const ir::Type *argument : type->arguments)
      arguments.push_back(rewrite(argument));
    return done[type] = llvm::equal(arguments, type->arguments)
                            ? type
                            : types.withArguments(type, {arguments.begin(), arguments.end()});
  }

private:
  ir::Types &types;
  Replace replace;
  llvm::SmallDenseMap<const ir::Type *, const ir::Type *, 8> done;
};

} // namespace

const ir::Type *substitute(ir::Types &types, const ir::Type *type,
                           llvm::ArrayRef<const ir::Type *> parameters,
                           llvm::ArrayRef<const ir::Type *> arguments) {
  if (parameters.empty())
    return type;
  const auto replace = [&](const ir::Type *parameter) {
    const auto *found = llvm::find(parameters, parameter);
    return found == parameters.end() ? parameter : arguments[found - parameters.begin()];
  };
  return Rewriter(types, replace).rewrite(type);
}

bool anyPart(const ir::Type *type, llvm::function_ref<bool(const ir::Type *)> test) {
  if (type->arguments.empty())
    return test(type);
  llvm::SmallVector<const ir::Type *, 8> pending{type};
  llvm::SmallPtrSet<const ir::Type *, 8> seen;
  while (!pending.empty()) {
    const ir::Type *part = pending.pop_back_val();
    if (!seen.insert(part).second)
      continue;
    if (test(part))
      return true;
    llvm::append_range(pending, part->arguments);
  }
  return false;
}

const ir::Type *Inference::fresh(llvm::StringRef name) {
  const ir::Type *variable = types.parameter("?" + name.str());
  solutions[variable] = nullptr;
  variables.push_back(variable);
  return variable;
}

bool Inference::isOpen(const ir::Type *type) const { return solutions.contains(follow(type)); }

bool Inference::hasOpenPart(const ir::Type *type) {
  return anyPart(resolve(type), [this](const ir::Type *part) { return isOpen(part); });
}

const ir::Type *Inference::follow(const ir::Type *type) const {
  while (const ir::Type *solution = solutions.lookup(type))
    type = solution;
  return type;
}

const ir::Type *Inference::resolve(const ir::Type *type) {
  type = follow(type);
  if (type->arguments.empty() || solutions.empty())
    return type;
  const auto replace = [this](const ir::Type *parameter) { return resolve(parameter); };
  return Rewriter(types, replace).rewrite(type);
}

void Inference::closeAll(const ir::Type *type, size_t older) {
  const llvm::ArrayRef all(variables);
  const auto isOpenHere = [&](const ir::Type *variable) { return !solutions.lookup(variable); };
  if (llvm::none_of(all.drop_front(older), isOpenHere))
    return;
  llvm::SmallPtrSet<const ir::Type *, 8> kept;
  for (const ir::Type *variable : all.take_front(older))
    anyPart(resolve(variable), [&](const ir::Type *part) { return kept.insert(part), false; });
  for (const ir::Type *variable : all.drop_front(older))
    if (isOpenHere(variable) && !kept.contains(variable))
      solutions[variable] = type;
}

bool Inference::solve(const ir::Type *variable, const ir::Type *type) {
  type = resolve(type);
  if (anyPart(type, [&](const ir::Type *part) { return part == variable; }))
    return false;
  solutions[variable] = type;
  return true;
}

bool Inference::unify(const ir::Type *left, const ir::Type *right) {
  left = follow(left);
  right = follow(right);
  if (left == right)
    return true;
  if (isOpen(left))
    return solve(left, right);
  if (isOpen(right))
    return solve(right, left);
  if (left == invalid || right == invalid)
    return true;
  if (left->kind != right->kind)
    return false;
  switch (left->kind) {
  case TypeKind::Bool: // A bit-field has a type of its own.
  case TypeKind::Integer: return true;
  case TypeKind::Pointer:
    // The pointees need not agree, but one may tell what the other is.
    if (!follow(left->pointee())->is(TypeKind::Void) &&
        !follow(right->pointee())->is(TypeKind::Void))
      unify(left->pointee(), right->pointee());
    return true;
  case TypeKind::Inductive:
  case TypeKind::Predicate:
  case TypeKind::Fixpoint:
    return left->inductive == right->inductive && left->inputs == right->inputs &&
           unify(left->arguments, right->arguments);
  default: return false;
  }
}

bool Inference::unify(llvm::ArrayRef<const ir::Type *> left,
                      llvm::ArrayRef<const ir::Type *> right) {
  return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                    [this](const ir::Type *a, const ir::Type *b) { return unify(a, b); });
}

} // namespace geist::check
