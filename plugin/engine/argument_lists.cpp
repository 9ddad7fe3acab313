#include "engine/argument_lists.h"

#include "engine/arithmetic.h"
#include "ir/builtin.h"
#include "ir/spell.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using TypeKind = ir::Type::Kind;

const prover::Symbol *constructor(Context &context, const char *name, llvm::ArrayRef<Sort> sorts) {
  return context.vocabulary.pure(*context.program.prelude.functions.find(name)->second, sorts);
}

Term partOf(Context &context, Term list, unsigned field) {
  return context.terms.apply(constructor(context, "cons", list->sort->arguments)->selectors[field],
                             {list});
}

const char *constructorFor(const ir::Type *type) {
  if (type->is(TypeKind::Integer))
    return type->isSigned ? "vararg_int" : "vararg_uint";
  return type->is(TypeKind::Pointer) ? "vararg_pointer" : "vararg_double";
}

Term firstOf(Context &context, State &state, const ir::Expr &read, Term list) {
  prover::Terms &terms = context.terms;
  const prover::Symbol *wanted = constructor(context, constructorFor(read.type), {});
  Term first = partOf(context, list, 0);
  TermList conditions{context.lists.isNotEmpty(list), context.vocabulary.isBuiltBy(wanted, first)};
  if (read.type->is(TypeKind::Integer))
    conditions.push_back(
        terms.equal(terms.apply(wanted->selectors.front(), {first}), context.sizeOf(read.type)));
  if (!context.require(state, terms.conjunction(conditions), [&] {
        return Failure{Kind::Precondition,
                       read.range,
                       fmt::format("'{}' needs a further argument of that type, and there may be "
                                   "none: the precondition must say so of 'varargs'",
                                   ir::spell(read)),
                       {}};
      }))
    return nullptr;
  context.assume(state, terms.conjunction(conditions));
  Term value = terms.apply(wanted->selectors.back(), {first});
  assumeLimits(context, state, value, read.type);
  return value;
}

} // namespace

Term readArguments(Context &context, State &state, const ir::Expr &operation,
                   llvm::ArrayRef<Term> operands) {
  switch (ir::builtinOf(operation)) {
  // As they were passed, whatever ghost code has since assigned to `varargs`.
  case ir::Builtin::AllArguments:
    return context.progress.entry->values.lookup(context.function.contract->parameters.back());
  case ir::Builtin::NoArguments: return context.lists.nil(operands[0]->sort->arguments.front());
  case ir::Builtin::LaterArguments: return partOf(context, operands[0], 1);
  default: return firstOf(context, state, operation, operands[0]);
  }
}

} // namespace geist::engine
