#include "engine/closures.h"

#include "engine/assertions.h"
#include "engine/call.h"
#include "engine/conformance.h"
#include "engine/describe.h"
#include "engine/evaluate.h"
#include "engine/function.h"
#include "engine/leaks.h"
#include "engine/pure.h"
#include "engine/termination.h"
#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

Chunk evidenceFor(Context &context, const ir::Conformance &claim, Term pointer,
                  llvm::ArrayRef<Term> arguments, Frame &frame) {
  const ir::Predicate &predicate = *claim.type->evidence;
  const SortList sorts = context.vocabulary.sorts(claim.typeArguments, frame.types);
  Chunk evidence{
      Shape::ofPredicate(context.vocabulary.predicate(predicate, sorts), predicate.type->inputs),
      context.terms.real(1),
      {pointer},
      claim.range};
  llvm::append_range(evidence.arguments, arguments);
  return evidence;
}

/// For one of the lemma's own `: T` clauses.
Chunk claimedEvidence(Context &context, const State &state, const ir::Function &lemma,
                      const ir::Conformance &claim) {
  Frame frame = context.frameAround(lemma, state.frame);
  TermList arguments;
  for (const ir::Expr *argument : claim.arguments)
    arguments.push_back(valueOf(context, *argument, frame));
  Term pointer = lemma.site ? context.vocabulary.addressOf(lemma, frame.values.lookup(lemma.site))
                            : context.vocabulary.addressOf(lemma);
  return evidenceFor(context, claim, pointer, arguments, frame);
}

/// {P} implementation {Q}, for the contract that the evidence promises, whichever thread calls.
void proveServes(Context &context, const State &outer, const ir::FunctionType &type,
                 const Chunk &evidence,
                 llvm::function_ref<Results<Term>(State, const TermList &)> implementation) {
  const ir::Contract &contract = type.contract;
  State state = outer.bare();
  state.frame = frameOfEvidence(context, type, evidence);
  state.frame.thread = context.terms.fresh("currentThread", context.terms.intSort());
  addParameters(context, state, contract);
  const Demand demand{Kind::FunctionType, evidence.origin, "the postcondition of", type.name};
  for (State &start : produce(context, std::move(state), *contract.precondition)) {
    const Frame promised = start.frame;
    TermList arguments;
    for (const ir::Variable *parameter : contract.parameters)
      arguments.push_back(promised.values.lookup(parameter));
    for (auto &[end, result] : implementation(std::move(start), arguments)) {
      Frame finished = promised;
      bind(context, contract.result, result, finished);
      for (State &rest : context.inFrame(std::move(end), std::move(finished), [&](State inner) {
             return consume(context, std::move(inner), *contract.postcondition, demand);
           }))
        checkLeaks(context, std::move(rest), evidence.origin,
                   "at the end of this '" + type.name + "'");
    }
  }
}

void checkLemmaClaim(Context &context, const State &outer, const ir::Function &lemma,
                     const ir::Conformance &claim) {
  proveServes(context, outer, *claim.type, claimedEvidence(context, outer, lemma, claim),
              [&](State start, const TermList &arguments) {
                Frame frame = context.frameAround(lemma, outer.frame);
                if (!lemma.site)
                  frame.thread = start.frame.thread;
                Invocation invocation{nullptr, arguments, nullptr, claim.range};
                invocation.blame = Kind::FunctionType;
                return then(applyContract(context, std::move(start), *lemma.contract,
                                          std::move(frame), lemma.name, invocation),
                            [](State end, const Returned &returned) {
                              return just(std::move(end), returned.value);
                            });
              });
}

Results<Term> runClosure(Context &context, State state, const ir::Function &closure,
                         const TermList &arguments) {
  const llvm::SaveAndRestore running(context.progress.running, Activation{&closure});
  for (auto [parameter, argument] : llvm::zip(closure.parameters, arguments))
    bind(context, parameter, argument, state.frame);
  const ir::Variable *result = closure.contract->result;
  return then(execute(context, std::move(state), *closure.body),
              [&](State end, const Jump &jump) -> Results<Term> {
                Term value = result && !jump.value ? end.frame.values.lookup(result) : jump.value;
                if (value || !result)
                  return just(std::move(end), value);
                context.fail(
                    end, Kind::Return, std::get<ir::Block>(closure.body->node).end,
                    fmt::format("this '{}' may get here without returning a value", closure.name));
                return {};
              });
}

Results<Chunk> proveEvidence(Context &context, State state, const ir::ProduceClosure &statement) {
  const ir::Conformance &claim = statement.claim;
  if (!statement.closure) {
    const ir::Function &lemma = *statement.pointer->function;
    if (!mayPointTo(context, state, lemma, statement.pointer->range))
      return {};
    if (!lemma.body)
      checkLemmaClaim(context, state, lemma, claim);
    Chunk evidence = claimedEvidence(context, state, lemma, claim);
    return just(std::move(state), std::move(evidence));
  }
  return then(evaluateEach(context, std::move(state), claim.arguments),
              [&](State next, const TermList &arguments) {
                Term pointer = statement.pointer
                                   ? valueOf(context, *statement.pointer, next.frame)
                                   : context.terms.fresh("_", context.vocabulary.pointerSort());
                Chunk evidence = evidenceFor(context, claim, pointer, arguments, next.frame);
                proveServes(
                    context, next, *claim.type, evidence, [&](State start, const TermList &passed) {
                      start.frame = next.frame.variablesOnly();
                      return runClosure(context, std::move(start), *statement.closure, passed);
                    });
                return just(std::move(next), std::move(evidence));
              });
}

States takeBack(Context &context, State state, const Chunk &evidence, Range end) {
  const Request request = Request{evidence.shape, evidence.arguments}.exactly(evidence.fraction);
  const auto blame = [&](const State &at, Kind, const std::string &reason) {
    Failure failure{Kind::Termination,
                    end,
                    fmt::format("'{}' lasts only for this block and must be given back, but {}",
                                describe(context, at.frame, evidence), reason),
                    {}};
    return failure.note(evidence.origin, "produced here");
  };
  return statesOf(take(context, std::move(state), request, blame));
}

} // namespace

States declareLocals(Context &context, State state, const ir::LocalDeclarations &statement) {
  context.capture(*statement.site, state.frame);
  for (const ir::Function *lemma : statement.lemmas) {
    State start = state.bare();
    start.frame = context.frameAround(*lemma, state.frame);
    verifyInnerLemma(context, std::move(start), *lemma);
    checkLemmaClaims(context, state, *lemma);
  }
  return just(std::move(state));
}

Exits produceClosure(Context &context, State state, const ir::ProduceClosure &statement,
                     Range range) {
  return then(proveEvidence(context, std::move(state), statement), [&](State next, Chunk evidence) {
    evidence.origin = {range.first, {}};
    gainChunk(context, next, evidence);
    if (!statement.scope)
      return just(std::move(next), Jump());
    return then(executeSequence(context, std::move(next), statement.scope->statements),
                [&](State end, const Jump &jump) {
                  return withValue(
                      takeBack(context, std::move(end), evidence,
                               jump.source ? jump.source->range : statement.scope->end),
                      jump);
                });
  });
}

States duplicateClosure(Context &context, State state, const ir::DuplicateClosure &statement,
                        Range range) {
  const auto blame = [&](const State &, Kind, const std::string &reason) {
    return Failure{Kind::FunctionType,
                   range,
                   fmt::format("cannot duplicate 'is_{}': {}", statement.type->name, reason),
                   {}};
  };
  return then(locate(context, std::move(state), requestEvidence(*statement.type, nullptr), blame),
              [&](State located, size_t index) {
                const Chunk &model = located.heap[index];
                gainChunk(context, located,
                          {model.shape, context.terms.real(1), model.arguments, range});
                return just(std::move(located));
              });
}

Results<Term> callClosure(Context &context, State state, const ir::Expr &call,
                          const TermList &operands) {
  const ir::FunctionType &type = *call.functionType;
  Request request = requestEvidence(type, operands[0]);
  for (auto [sort, argument] : llvm::zip(request.sorts, call.typeArguments))
    sort = context.vocabulary.knownSort(argument, state.frame.types);
  if (call.flag)
    request = request.exactly(context.terms.real(1));
  const auto blame = [&](const State &at, Kind, const std::string &reason) {
    const bool hasPart = findChunk(context, at, request.anyFraction()).has_value();
    return Failure{hasPart ? Kind::Termination : Kind::FunctionType,
                   call.range,
                   fmt::format("to call '{}' {} needs {}'{}', but {}", ir::spell(*call.operands[0]),
                               call.flag ? "a lemma" : "this code", call.flag ? "all of " : "",
                               describe(context, at.frame, request.anyFraction()), reason),
                   {}};
  };
  const Invocation invocation{nullptr, TermList(llvm::drop_begin(operands)), &call, call.range};
  return then(locate(context, std::move(state), request, blame), [&](State located, size_t index) {
    const Chunk evidence =
        call.flag ? removeChunk(context, located, index, request) : located.heap[index];
    if (call.flag)
      context.record(located,
                     {Event::Kind::GaveUp, call.range, nullptr,
                      "while the call lasts, or lemmas could call each other for ever", evidence});
    Results<Term> results =
        callInFrame(context, std::move(located), type.contract,
                    frameOfEvidence(context, type, evidence), type.name, invocation);
    if (call.flag)
      for (auto &[after, value] : results)
        insertChunk(context, after, evidence);
    return results;
  });
}

void checkLemmaClaims(Context &context, const State &outer, const ir::Function &lemma) {
  for (const ir::Conformance &claim : lemma.conformances)
    checkLemmaClaim(context, outer, lemma, claim);
}

} // namespace geist::engine
