#include "engine/predicates.h"

#include "engine/atoms.h"
#include "engine/describe.h"
#include "engine/inference.h"
#include "engine/pure.h"
#include "engine/slices.h"

#include "llvm/ADT/STLExtras.h"

#include <algorithm>
#include <fmt/core.h>

namespace geist::engine {
namespace {

using Amount = Request::Amount;

/// Of a body in a block: the value of its site that the predicate has, or else null.
Term siteOf(Context &context, const ir::PredicateBody &body, Term predicate) {
  if (body.functions.empty())
    return predicate->operands[0];
  for (Term index : predicate->operands)
    if (context.vocabulary.meaningOf(index, Meaning::Kind::LocalLemma))
      return index->operands[0];
  return nullptr;
}

/// Of a family instance.
TermList indicesOf(Context &context, const ir::PredicateBody &body, Term site) {
  TermList indices;
  for (const ir::Function *function : body.functions)
    indices.push_back(function->site ? context.vocabulary.addressOf(*function, site)
                                     : context.vocabulary.addressOf(*function));
  return indices;
}

/// Whether an instance gives an inductive type to what its family declares as `any`.
bool narrows(const ir::Variable &parameter, Sort declared) {
  return parameter.type->inductive && Vocabulary::isAny(declared);
}

Frame frameFor(Context &context, const ir::PredicateBody &body, Term predicate,
               llvm::ArrayRef<Term> arguments) {
  Frame frame = body.site ? *context.captured(siteOf(context, body, predicate)) : Frame();
  frame.types.append(
      bindTypes(body.typeParameters, context.vocabulary.meaningOf(predicate->symbol)->sorts));
  for (auto [index, value] : llvm::zip(body.indices, predicate->operands))
    frame.values.set(index, value);
  for (auto [parameter, value] : llvm::zip(body.parameters, arguments))
    if (value)
      frame.values.set(parameter,
                       narrows(*parameter, value->sort)
                           ? context.vocabulary.fromAny(
                                 value, context.vocabulary.sort(parameter->type, frame.types))
                           : value);
  return frame;
}

/// The predicate with a body that `predicate` is equal to on this path, or else null.
Term resolve(Context &context, const State &state, Term predicate) {
  if (bodyOf(context, predicate))
    return predicate;
  const Meaning *meaning = context.vocabulary.meaningOf(predicate, Meaning::Kind::Predicate);
  if (!meaning || !meaning->as<ir::Predicate>().isFamily)
    return nullptr;
  const auto &family = meaning->as<ir::Predicate>();
  return context.escalate([&]() -> Term {
    for (const ir::PredicateBody &body : family.bodies)
      for (Term site : body.site ? context.valuesOfSite(*body.site) : TermList{nullptr}) {
        const TermList functions = indicesOf(context, body, site);
        // Equal predicates might have different indices, so compare those.
        if (llvm::all_of(llvm::zip(functions, predicate->operands), [&](const auto &pair) {
              return context.areEqual(state, std::get<0>(pair), std::get<1>(pair));
            }))
          return context.vocabulary.predicate(family, meaning->sorts, functions);
      }
    return nullptr;
  });
}

/// A predicate with a body that an equation of the path gives for one that has no name.
Term equatedWith(Context &context, const State &state, Term predicate) {
  for (prover::Path path = state.path; path; path = path->earlier) {
    const llvm::ArrayRef<Term> facts =
        path->fact->is(prover::Op::And) ? path->fact->operands : llvm::ArrayRef(path->fact);
    for (Term fact : facts)
      if (fact->is(prover::Op::Equal))
        for (Term side : fact->operands)
          if (side->sort == predicate->sort && bodyOf(context, side) &&
              context.areEqual(state, side, predicate))
            return side;
  }
  return nullptr;
}

void failWithoutBody(Context &context, const State &state, Kind kind, Term predicate, Range range) {
  context.fail(state, kind, range,
               fmt::format("cannot {} '{}': its definition is not known here",
                           kind == Kind::Open ? "open" : "close",
                           describe(context, context.namingFrame(state), predicate)));
}

/// The chunk whose body was just consumed in `state.frame`.
Results<Chunk> closedChunk(Context &context, State state, const ir::PredicateBody &body,
                           const Request &request, const Demand &demand) {
  Chunk chunk{request.shape,
              state.frame.scale ? state.frame.scale : context.terms.real(1),
              {},
              demand.site};
  for (const ir::Variable *parameter : body.parameters)
    if (!chunk.arguments.emplace_back(state.frame.values.lookup(parameter))) {
      context.fail(state, Kind::Close, demand.site,
                   fmt::format("cannot infer the argument '{}' of '{}': write it", parameter->name,
                               demand.name));
      return {};
    }
  for (auto [parameter, declared, argument] :
       llvm::zip(body.parameters, request.shape.predicate->sort->arguments, chunk.arguments))
    if (narrows(*parameter, declared))
      argument = context.vocabulary.toAny(argument);
  if (!context.require(state, context.terms.less(context.terms.real(0), chunk.fraction), [&] {
        return Failure{
            Kind::Fraction, demand.site, "cannot prove that the fraction to close is positive", {}};
      }))
    return {};
  return just(std::move(state), std::move(chunk));
}

/// Memory has no body to consume: closing it gathers it.
States closeMemory(Context &context, State state, const ir::Instance &instance, Range range) {
  const Demand demand{Kind::Close, range, "this 'close'", {}, ""};
  return then(consumeInstance(context, std::move(state), instance, range, demand),
              [&](State rest, Chunk chunk) {
                insertChunk(context, rest, std::move(chunk));
                return just(std::move(rest));
              });
}

/// The chunks among which a `close` must choose, newest first: those of a predicate that its body
/// applies to an argument which was left open, where there are several.
llvm::SmallVector<size_t, 4> rivalsFor(Context &context, const State &state,
                                       const Request &request) {
  const ir::PredicateBody &body = *bodyOf(context, request.shape.predicate);
  const auto isLeftOpen = [&](const ir::Pattern &pattern) {
    const size_t index =
        llvm::find(body.parameters, plainVariable(pattern.value)) - body.parameters.begin();
    return index < request.arguments.size() && !request.arguments[index];
  };
  for (const ir::Assertion *part : conjunctsOf(*body.assertion)) {
    const auto *instance = std::get_if<ir::Instance>(&part->node);
    if (!instance || !instance->predicate->predicate)
      continue;
    const llvm::ArrayRef arguments(instance->arguments);
    if (llvm::none_of(
            arguments.take_front(instance->predicate->type->inputs.value_or(arguments.size())),
            isLeftOpen))
      continue;
    llvm::SmallVector<size_t, 4> rivals;
    for (size_t i = state.heap.size(); i-- > 0;)
      if (context.vocabulary.predicateOf(state.heap[i].shape.predicate) ==
          instance->predicate->predicate)
        rivals.push_back(i);
    if (rivals.size() > 1)
      return rivals;
  }
  return {};
}

/// A pattern takes the newest chunk that fits, so this makes the newest one that lets the rest of
/// the body close.
void preferClosable(Context &context, State &state, const Request &request) {
  if (!llvm::is_contained(request.arguments, nullptr))
    return;
  for (const size_t index : rivalsFor(context, state, request)) {
    const auto promote = [index](State &changed) {
      const auto chosen = changed.heap.begin() + static_cast<ptrdiff_t>(index);
      std::rotate(chosen, chosen + 1, changed.heap.end());
    };
    State trial = state;
    promote(trial);
    if (context.spend() &&
        context.attempt([&] { return closeChunk(context, std::move(trial), request, Demand{}); }))
      return promote(state);
  }
}

States closeInstance(Context &context, State state, const ir::Instance &instance, Range range) {
  Atom atom = atomOf(context, instance, state.frame);
  if (atom.shape.isMemory())
    return closeMemory(context, std::move(state), instance, range);
  if (!atom.shape.predicate)
    atom.shape.predicate = predicateOf(context, *atom.predicate, state.frame);
  Request request = requestFor(context, atom, state.frame);
  request.shape.predicate = resolve(context, state, atom.shape.predicate);
  if (!request.shape.predicate) {
    failWithoutBody(context, state, Kind::Close, atom.shape.predicate, range);
    return {};
  }
  preferClosable(context, state, request);
  const Demand demand{Kind::Close, range, "closing",
                      context.vocabulary.predicateOf(request.shape.predicate)->name};
  return then(
      closeChunk(context, std::move(state), request, demand),
      [&](State closed, const Chunk &chunk) -> States {
        Term matches = context.terms.conjunction(matchAtom(context, atom, chunk, closed));
        if (!context.require(closed, matches, [&] {
              return Failure{
                  Kind::Close,
                  range,
                  fmt::format("cannot prove that '{}', which the body gives, has these arguments",
                              describe(context, closed.frame, chunk)),
                  {}};
            }))
          return {};
        return just(std::move(closed));
      });
}

} // namespace

const ir::PredicateBody *bodyOf(Context &context, Term predicate) {
  const ir::Predicate *declaration = context.vocabulary.predicateOf(predicate);
  if (!declaration)
    return nullptr;
  for (const ir::PredicateBody &body : declaration->bodies) {
    Term site = body.site ? siteOf(context, body, predicate) : nullptr;
    if ((!body.site || context.captured(site)) &&
        (body.functions.empty() ||
         llvm::equal(indicesOf(context, body, site), predicate->operands)))
      return &body;
  }
  return nullptr;
}

Term definitionOf(Context &context, const State &state, Term predicate) {
  if (!predicate)
    return nullptr;
  if (!context.vocabulary.predicateOf(predicate))
    return equatedWith(context, state, predicate);
  // In an attempt, the prover's effort stays as it is.
  return context.attempt([&] { return resolve(context, state, predicate); }).value_or(nullptr);
}

States openChunk(Context &context, State state, const Chunk &chunk) {
  const ir::PredicateBody &body = *bodyOf(context, chunk.shape.predicate);
  Frame frame = frameFor(context, body, chunk.shape.predicate, chunk.arguments);
  for (auto [parameter, argument] : llvm::zip(body.parameters, chunk.arguments))
    if (narrows(*parameter, argument->sort))
      context.assume(state, context.terms.equal(argument, context.vocabulary.toAny(
                                                              frame.values.lookup(parameter))));
  frame.scale = chunk.fraction;
  // What comes out of a copredicate need be no smaller than it.
  if (chunk.depth && !context.vocabulary.predicateOf(chunk.shape.predicate)->isCoinductive)
    frame.producedDepth = *chunk.depth + 1;
  return context.inFrame(std::move(state), std::move(frame), [&](State inner) {
    return produce(context, std::move(inner), *body.assertion, chunk.origin);
  });
}

Results<Chunk> closeChunk(Context &context, State state, const Request &request,
                          const Demand &demand) {
  const ir::PredicateBody &body = *bodyOf(context, request.shape.predicate);
  Frame frame = frameFor(context, body, request.shape.predicate, request.arguments);
  frame.scale = request.amount == Amount::Dummy ? context.dummyFraction(state) : request.fraction;
  if (request.amount == Amount::Any) {
    frame.scaling = Frame::Scaling::Open;
    frame.scale = nullptr;
  } else if (request.amount == Amount::Exact && context.isDummy(request.fraction)) {
    frame.scaling = Frame::Scaling::Inferred;
    frame.scale = context.dummyFraction(state);
  }
  // A close that only explains a missing chunk has no site, but may fail to infer all the same.
  const llvm::SaveAndRestore site(
      context.progress.closing, demand.site.first.isValid() ? demand.site : body.assertion->range);
  Results<Chunk> closed = context.inFrame(std::move(state), std::move(frame), [&](State inner) {
    States consumed =
        infersArguments(context, demand) && llvm::is_contained(request.arguments, nullptr)
            ? consumeInferring(context, std::move(inner), *body.assertion, demand)
            : consume(context, std::move(inner), *body.assertion, demand);
    return then(std::move(consumed), [&](State rest) {
      return closedChunk(context, std::move(rest), body, request, demand);
    });
  });
  for (auto &[rest, chunk] : closed)
    gainChunk(context, rest, chunk);
  return closed;
}

Results<Chunk> consumeInstance(Context &context, State state, const ir::Instance &instance,
                               Range range, const Demand &demand) {
  return then(readOperands(context, std::move(state), instance), [&](State current) {
    const Atom atom = atomOf(context, instance, current.frame);
    return consumeAtom(context, std::move(current), atom, range, demand);
  });
}

States executeOpen(Context &context, State state, const ir::Open &statement, Range range) {
  const Demand demand{Kind::Open, range, "this 'open'", {}, ""};
  return then(consumeInstance(context, std::move(state), statement.instance, range, demand),
              [&](State rest, Chunk chunk) -> States {
                chunk.origin = range;
                if (chunk.shape.is(Shape::Kind::Slice))
                  return openSlice(context, std::move(rest), chunk);
                if (chunk.shape.is(Shape::Kind::Cell)) {
                  insertChunk(context, rest, std::move(chunk));
                  return just(std::move(rest));
                }
                // The statement may name a predicate that the chunk only equals.
                Term named = predicateOf(context, *statement.instance.predicate, rest.frame);
                chunk.shape.predicate =
                    resolve(context, rest,
                            bodyOf(context, chunk.shape.predicate) ? chunk.shape.predicate : named);
                if (chunk.shape.predicate)
                  return openChunk(context, std::move(rest), chunk);
                failWithoutBody(context, rest, Kind::Open, named, range);
                return {};
              });
}

States executeClose(Context &context, State state, const ir::Close &statement, Range range) {
  return then(readOperands(context, std::move(state), statement.instance), [&](State current) {
    return closeInstance(context, std::move(current), statement.instance, range);
  });
}

} // namespace geist::engine
