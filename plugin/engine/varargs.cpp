#include "engine/varargs.h"

#include "engine/explain.h"

namespace geist::engine {
namespace {

using TypeKind = ir::Type::Kind;

/// Null if `vararg` has no constructor for the type.
Term asVararg(Context &context, const ir::Type *type, Term value) {
  const auto construct = [&](const char *name, llvm::ArrayRef<Term> fields) {
    const ir::PureFunction &constructor = *context.program.prelude.functions.find(name)->second;
    return context.terms.apply(context.vocabulary.pure(constructor, {}), fields);
  };
  if (type->is(TypeKind::Integer))
    return construct(type->isSigned ? "vararg_int" : "vararg_uint", {context.sizeOf(type), value});
  if (type->is(TypeKind::Pointer))
    return construct("vararg_pointer", value);
  return type->is(TypeKind::Float) && type->name == "double" ? construct("vararg_double", value)
                                                             : nullptr;
}

} // namespace

Results<Term> callWithVarargs(Context &context, State state, Invocation invocation) {
  const auto &parameters = invocation.callee->contract->parameters;
  const size_t named = parameters.size() - 1;
  TermList elements;
  for (size_t i = named; i < invocation.arguments.size(); ++i) {
    const ir::Expr &written = *invocation.source->operands[i];
    if (!elements.emplace_back(asVararg(context, written.type, invocation.arguments[i]))) {
      context.fail(state, [&] {
        return unsupported(written.range, "a '" + ir::spell(written.type) + "' in 'varargs'");
      });
      return {};
    }
  }
  invocation.arguments.truncate(named);
  invocation.arguments.push_back(
      context.lists.of(context.vocabulary.sort(parameters.back()->type->element()), elements));
  return callByContract(context, std::move(state), invocation);
}

} // namespace geist::engine
