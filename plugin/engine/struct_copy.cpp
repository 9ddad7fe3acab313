#include "engine/struct_copy.h"

#include "engine/elements.h"
#include "engine/evaluate.h"
#include "engine/variables.h"
#include "ir/aggregates.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using ir::Expr;

/// The struct in memory that the value is read from, if it can be copied field by field.
const Expr *sourceOf(Context &context, const State &state, const Expr *value) {
  const auto isSpecial = [](const ir::Type *type) {
    return type->record && (type->record->isUnion || ir::flexibleMember(*type->record) ||
                            llvm::any_of(type->record->fields,
                                         [](const ir::Field *field) { return field->isTracked; }));
  };
  if (!value || value->kind != Expr::Kind::Load || !value->type->record || value->isGhost ||
      state.section || !isInMemory(*value->operands[0]) ||
      context.effects.of(*value).changesState() || ir::hasPart(value->type, isSpecial))
    return nullptr;
  return value->operands[0];
}

void gainCopies(Context &context, State &state, const Object &target,
                llvm::ArrayRef<Chunk> &chunks) {
  if (target.type->record) {
    for (const ir::Field *field : target.type->record->fields)
      if (!field->isGhost)
        gainCopies(context, state,
                   {context.vocabulary.fieldAddress(*field, target.address), field->type,
                    target.range, target.fraction},
                   chunks);
  } else if (ir::flatCount(target.type) != 0) {
    Chunk copy{chunks.front().shape, target.fraction, chunks.front().arguments, target.range};
    copy.arguments.front() = target.address;
    gainChunk(context, state, std::move(copy));
    chunks = chunks.drop_front();
  }
}

/// Fails unless some of the source is initialized, and not all. To read a local that nothing was
/// assigned to is undefined (C11 6.3.2.1p2).
States copy(Context &context, State state, Object target, const Expr &source) {
  target.extras = Object::Extras::None;
  const auto copyFrom = [&](State rest, const Contents &contents) -> States {
    llvm::ArrayRef<Chunk> chunks = contents.chunks;
    TermList conditions;
    valueFromChunks(context, source.type, chunks, conditions);
    const auto isKnown = [&](Term condition) { return context.holds(rest, condition); };
    const bool isPartly = llvm::any_of(conditions, isKnown) && !llvm::all_of(conditions, isKnown);
    if (!context.require(rest, context.terms.boolean(isPartly), nullptr))
      return {};
    for (const Chunk &chunk : contents.chunks)
      insertChunk(context, rest, chunk);
    States states = statesOf(takeObject(context, std::move(rest), target,
                                        Request{}.exactly(target.fraction), false, nullptr));
    for (State &next : states) {
      chunks = contents.chunks;
      gainCopies(context, next, target, chunks);
    }
    return states;
  };
  return then(evaluate(context, std::move(state), source), [&](State next, Term address) {
    const Object object{address, source.type, source.range, nullptr, Object::Extras::None};
    return then(takeObject(context, std::move(next), object, Request{}, false, nullptr), copyFrom);
  });
}

} // namespace

std::optional<States> copyPartlyInitialized(Context &context, const State &state,
                                            const ir::Evaluate &statement) {
  const Expr &assignment = *statement.expression;
  if (assignment.kind != Expr::Kind::Assign || assignment.isGhost || assignment.statements)
    return std::nullopt;
  const Expr &target = *assignment.operands[0];
  const Expr *source = sourceOf(context, state, assignment.operands[1]);
  if (!source || !isInMemory(target) || context.effects.of(target).changesState())
    return std::nullopt;
  return context.attempt([&] {
    return then(evaluate(context, state, target), [&](State next, Term address) {
      return copy(context, std::move(next),
                  {address, target.type, target.range, context.terms.real(1)}, *source);
    });
  });
}

std::optional<States> copyPartlyInitialized(Context &context, const State &state,
                                            const ir::Declare &statement) {
  const ir::Variable &variable = *statement.variable;
  const Expr *source = sourceOf(context, state, statement.initializer);
  if (!source || !variable.livesInMemory || variable.isConst)
    return std::nullopt;
  return context.attempt([&] {
    return then(declareLocal(context, state, variable, nullptr), [&](State next) {
      const Object target{next.frame.values.lookup(&variable), variable.type, variable.range,
                          context.terms.real(1)};
      return copy(context, std::move(next), target, *source);
    });
  });
}

} // namespace geist::engine
