#include "check/references.h"

#include "check/calls.h"
#include "check/currying.h"
#include "check/modules.h"
#include "check/names.h"
#include "check/places.h"

namespace geist::check {
namespace {

/// `old_x`, in the innermost loop that has a contract.
const ir::Variable *findOldValue(Unit &unit, const syntax::Name &name) {
  llvm::StringRef current = name.text;
  if (unit.contractLoops.empty() || !current.consume_front("old_"))
    return nullptr;
  const ContractLoop &loop = unit.contractLoops.back();
  const Local *local = unit.scopes.find(current, loop.outerLocals);
  if (!local)
    return nullptr;
  unit.requireOutOfMemory(*local->variable, name.range);
  for (const auto &[old, variable] : loop.spec->oldValues)
    if (variable == local->variable)
      return old;
  const ir::Variable *old = unit.ghostVariable(name, local->variable->type);
  loop.spec->oldValues.emplace_back(old, local->variable);
  return old;
}

const ir::Expr *findRealName(Unit &unit, const syntax::Name &name, bool hasGhostRival) {
  RealNames *real = realNamesOf(unit);
  if (!real)
    return nullptr;
  if (const ir::Variable *global = real->globalNamed(name.text))
    return variablePlace(unit, *global, name.range);
  if (auto value = real->enumeratorNamed(name.text))
    return unit.number(std::move(*value), unit.types.plainInt(), name.range);
  const ir::Function *function = real->functionNamed(name.text);
  if (!function || (function->isLibrary && hasGhostRival))
    return nullptr;
  ir::Expr *address = unit.expression(
      ExprKind::FunctionAddress, unit.types.pointer(unit.simple(TypeKind::Function)), name.range);
  address->function = function;
  return address;
}

const ir::Expr *builtInName(Unit &unit, const syntax::Expr &written) {
  const syntax::Name name = nameOf(written);
  if (name.text == "currentThread" && unit.hasThread)
    return unit.expression(ExprKind::CurrentThread, unit.types.plainInt(), name.range);
  if (name.text == "currentThread")
    return unit.fail(report::Kind::Name, name.range,
                     fmt::format("{} means the same in every thread, so it cannot use "
                                 "'currentThread': pass it as an argument",
                                 unit.context.subject));
  if (name.text == "result" && !unit.hasSkipped())
    return unit.fail(report::Kind::Name, name.range,
                     "'result' exists only in the postcondition of a function that returns a "
                     "value, and after its 'return'");
  if (name.text == "varargs")
    return unit.fail(report::Kind::Name, name.range,
                     "'varargs' exists only for a variadic C function whose own contract uses it");
  if (name.text == "NULL")
    return unit.expression(ExprKind::Null, unit.types.voidPointer(), name.range);
  if (const ir::Expr *module = moduleName(unit, written))
    return module;
  return unknownName(unit, name, Sought::Value);
}

/// A name that no variable of the function has.
const ir::Expr *fileScopeName(Unit &unit, const syntax::Expr &written, const ir::Type *hint) {
  const GhostFunction ghost = findFunction(unit, written.text);
  const bool wantsGhost = (hint && !hint->isScalar() && !hint->is(TypeKind::Record)) ||
                          !written.typeArguments.empty() || unit.origin != Origin::Program;
  const bool wantsPointer = hint && hint->is(TypeKind::Pointer);
  if (ghost.lemma && (ghost.lemma->function->site || (ghost.isOwn && wantsPointer)))
    return lemmaAddress(unit, *ghost.lemma->function, written.range);
  if (!ghost.pure || !(wantsGhost || (ghost.isOwn && !wantsPointer)))
    if (const ir::Expr *real = findRealName(unit, nameOf(written), ghost.pure && !wantsPointer))
      return real;
  if (ghost.pure)
    return applyFunction(unit, *ghost.pure, written, {}, written.range, hint);
  if (const ir::Predicate *predicate = findPredicate(unit, written.text))
    return hint && isCurried(unit, *predicate, 0, hint)
               ? curriedConstructor(unit, *predicate, written, {}, written.range)
               : predicateValue(unit, *predicate, written, {}, written.range);
  if (ghost.lemma)
    return lemmaAddress(unit, *ghost.lemma->function, written.range);

  return builtInName(unit, written);
}

} // namespace

const ir::Variable *findLocalOfKind(Unit &unit, llvm::StringRef name, TypeKind kind) {
  const Local *local = unit.scopes.find(name);
  if (!local)
    return nullptr;
  const ir::Type *type = unit.inference.resolve(local->variable->type);
  const bool fits =
      type->is(kind) || type == unit.environment.invalid ||
      (unit.inference.isOpen(type) && !findPredicate(unit, name) && !findFunction(unit, name).pure);
  return fits ? local->variable : nullptr;
}

const ir::Expr *checkName(Unit &unit, const syntax::Expr &written, const ir::Type *hint) {
  if (hint && hint->is(TypeKind::Predicate) &&
      !findLocalOfKind(unit, written.text, TypeKind::Predicate))
    if (const ir::Predicate *predicate = findPredicate(unit, written.text))
      return predicateValue(unit, *predicate, written, {}, written.range);
  if (written.typeArguments.empty()) {
    if (const Local *local = unit.scopes.find(written.text)) {
      const ir::Variable &variable = *local->variable;
      const bool isEnumerator = variable.initializer && !variable.isGlobal;
      return isEnumerator ? unit.number(variable.initializer->text, variable.type, written.range)
                          : variablePlace(unit, variable, written.range);
    }
    if (const ir::Variable *old = findOldValue(unit, nameOf(written)))
      return variablePlace(unit, *old, written.range);
  }
  return fileScopeName(unit, written, hint);
}

const ir::Expr *lemmaAddress(Unit &unit, const ir::Function &lemma, Range range) {
  ir::Expr *address = unit.expression(ExprKind::FunctionAddress,
                                      unit.types.pointer(unit.simple(TypeKind::Function)), range);
  address->function = &lemma;
  if (lemma.site)
    address->operands.push_back(readVariable(unit, *lemma.site, range));
  return address;
}

const ir::Function *checkFunctionName(Unit &unit, const syntax::Name &name, bool mayBeLemma) {
  const Lemma *lemma = mayBeLemma ? findFunction(unit, name.text).lemma : nullptr;
  RealNames *real = lemma && lemma->function->site ? nullptr : realNamesOf(unit);
  if (const ir::Function *function = real ? real->functionNamed(name.text) : nullptr)
    return function;
  if (lemma)
    return lemma->function;
  unit.fail(report::Kind::Name, name.range,
            fmt::format("there is no C function {}named '{}'", mayBeLemma ? "or lemma " : "",
                        name.text.str()));
  return nullptr;
}

} // namespace geist::check
