#include "engine/variables.h"

#include "engine/arithmetic.h"
#include "engine/atomicity.h"
#include "engine/doubts.h"
#include "engine/evaluate.h"
#include "engine/pure.h"
#include "engine/variable_length.h"
#include "ir/walk.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

Term shareOf(Context &context, const ir::Variable &variable) {
  return context.terms.real(variable.isConst ? prover::Rational(1) / 2 : 1);
}

Object placeLocal(Context &context, State &state, const ir::Variable &variable) {
  Term address = context.terms.fresh("&" + variable.name, context.vocabulary.pointerSort());
  state.frame.values.set(&variable, address);
  context.assume(state, context.terms.distinct(address, context.pointers.null()));
  return {address, variable.type, variable.range, shareOf(context, variable)};
}

Object objectOf(Context &context, const ir::Variable &global, Range range) {
  return {context.vocabulary.addressOf(global), global.type, range};
}

Chunk chunkOfModule(Context &context, const ir::PureFunction &module, bool isInitial, Range range) {
  prover::Terms &terms = context.terms;
  return {preludeShape(context, "module"),
          terms.real(1),
          {terms.apply(context.vocabulary.pure(module, {})), terms.boolean(isInitial)},
          range};
}

Request requestModule(const Chunk &module) {
  return Request{module.shape, {module.arguments[0], nullptr}}.exactly(module.fraction);
}

Term anyValue(Context &context, const ir::Variable &global) {
  return context.terms.fresh(global.name, context.vocabulary.sort(global.type));
}

} // namespace

States declareLocal(Context &context, State state, const ir::Variable &variable,
                    const ir::Expr *initializer) {
  if (variable.livesInMemory) {
    if (!mayDeclareInMemory(context, state, variable))
      return {};
    const Object object = placeLocal(context, state, variable);
    if (hasVariableLength(variable))
      return gainVariableArray(context, std::move(state), object, initializer);
    States states = initialize(context, std::move(state), object, initializer);
    for (State &next : states)
      if (initializer && !next.heap.empty() && next.heap.back().shape.is(Shape::Kind::Cell) &&
          next.heap.back().address() == object.address)
        recordWrite(context, next,
                    {variable.range, &variable, nullptr, initializer, object.address,
                     next.heap.back().value()});
    return states;
  }
  state.frame.values.set(&variable, nullptr);
  if (!initializer) {
    if (variable.isGhost)
      state.frame.values.set(&variable, freshValue(context, state, variable));
    return just(std::move(state));
  }
  return then(evaluate(context, std::move(state), *initializer), [&](State next, Term value) {
    assignLocal(context, next, variable, value);
    recordWrite(context, next, {variable.range, &variable, nullptr, initializer, nullptr, value});
    return just(std::move(next));
  });
}

void assignLocal(Context &context, State &state, const ir::Variable &variable, Term value) {
  bind(context, &variable, value, state.frame);
  context.progress.holders.try_emplace(value, &variable);
}

void declareParameter(Context &context, State &state, const ir::Variable &parameter, Term value) {
  if (parameter.livesInMemory)
    produceObject(context, state, placeLocal(context, state, parameter), value);
  else
    state.frame.values.set(&parameter, value);
}

States releaseLocal(Context &context, State state, const ir::Variable &variable, Range end,
                    Range blockEnd) {
  Term address = variable.livesInMemory ? state.frame.values.lookup(&variable) : nullptr;
  if (!address)
    return just(std::move(state));
  const auto blame = [&](const State &, Kind kind, const std::string &reason) {
    Failure failure{
        kind,
        end,
        fmt::format("the lifetime of '{}' ends here, and its memory must be given back, but {}",
                    variable.name, reason),
        {}};
    if (blockEnd.first.isValid() && blockEnd != end)
      failure.note(blockEnd, "the jump leaves the block that ends here");
    return failure.note(variable.range, "declared here");
  };
  const Object object{address, variable.type, variable.range, shareOf(context, variable)};
  return then(
      hasVariableLength(variable) ? takeVariableArray(context, std::move(state), object, blame)
                                  : takeObject(context, std::move(state), object,
                                               Request{}.exactly(object.fraction), false, blame),
      [&](State rest, const Contents &contents) {
        for (const Chunk &chunk : contents.chunks)
          context.record(rest, {Event::Kind::GaveUp, blockEnd.first.isValid() ? blockEnd : end,
                                nullptr, "as the lifetime of '" + variable.name + "' ends", chunk});
        return just(std::move(rest));
      });
}

States gainConstants(Context &context, State state) {
  Variables constants;
  const auto collect = [&](const ir::Expr &part) {
    if (part.variable && part.variable->isGlobal && part.variable->isConst)
      constants.insert(part.variable);
  };
  ir::walk(*context.function.body, [](const ir::Stmt &) {}, collect);
  // A table may point to further ones.
  for (size_t i = 0; i < constants.size(); ++i) // NOLINT(modernize-loop-convert): it grows
    if (const ir::Expr *initializer = constants[i]->initializer)
      ir::walk(*initializer, collect);
  States states = just(std::move(state));
  for (const ir::Variable *constant : constants)
    states = then(std::move(states), [&](State next) {
      Object object = objectOf(context, *constant, constant->range);
      object.fraction = context.dummyFraction(next);
      if (constant->initializer)
        return initialize(context, std::move(next), object, constant->initializer);
      produceObject(context, next, object, anyValue(context, *constant));
      return just(std::move(next));
    });
  return states;
}

Chunk moduleChunk(Context &context, bool isInitial, Range range) {
  return chunkOfModule(context, *context.program.module, isInitial, range);
}

States openModule(Context &context, State state, Range range) {
  const Chunk module = moduleChunk(context, true, range);
  const auto blame = [&](const State &, Kind, const std::string &reason) {
    return Failure{
        Kind::Open, range, "'open_module' needs this file's 'module' chunk, but " + reason, {}};
  };
  return then(take(context, std::move(state), requestModule(module), blame),
              [&](State rest, const Chunk &taken) {
                return then(context.branch(std::move(rest), taken.value()), [&](State side,
                                                                                bool isInitial) {
                  for (const ir::PureFunction *imported : context.program.importedModules)
                    gainChunk(context, side, chunkOfModule(context, *imported, isInitial, range));
                  States states = just(std::move(side));
                  for (const ir::Variable *global : context.program.globals)
                    if (!global->isConst)
                      states = then(std::move(states), [&](State next) {
                        return initialize(context, std::move(next),
                                          objectOf(context, *global, range),
                                          isInitial ? global->initializer : nullptr);
                      });
                  return states;
                });
              });
}

States closeModule(Context &context, State state, Range range) {
  States states = just(std::move(state));
  for (const ir::Variable *global : context.program.globals) {
    const auto blame = [&](const State &, Kind, const std::string &reason) {
      return Failure{Kind::Close,
                     range,
                     fmt::format("'close_module' needs '{}', but {}", global->name, reason),
                     {}};
    };
    if (!global->isConst)
      states = then(std::move(states), [&](State next) {
        return statesOf(takeObject(context, std::move(next), objectOf(context, *global, range),
                                   Request{}.exactly(context.terms.real(1)), false, blame));
      });
  }
  for (const ir::PureFunction *imported : context.program.importedModules) {
    const auto blame = [&](const State &, Kind, const std::string &reason) {
      return Failure{
          Kind::Close,
          range,
          fmt::format("'close_module' needs 'module({}, _)', but {}", imported->name, reason),
          {}};
    };
    const Request request = requestModule(chunkOfModule(context, *imported, false, range));
    states = then(std::move(states), [&](State next) {
      return statesOf(take(context, std::move(next), request, blame));
    });
  }
  for (State &next : states)
    gainChunk(context, next, moduleChunk(context, false, range));
  return states;
}

} // namespace geist::engine
