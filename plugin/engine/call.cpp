#include "engine/call.h"

#include "engine/allocation.h"
#include "engine/arithmetic.h"
#include "engine/atomicity.h"
#include "engine/call_order.h"
#include "engine/call_permissions.h"
#include "engine/closures.h"
#include "engine/error_number.h"
#include "engine/formats.h"
#include "engine/object_calls.h"
#include "engine/pthreads.h"
#include "engine/pure.h"
#include "engine/sequencing.h"
#include "engine/string_views.h"
#include "engine/termination.h"
#include "engine/unfolding.h"
#include "engine/updates.h"
#include "engine/varargs.h"
#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

bool isOmitted(const Invocation &invocation, size_t index) {
  const ir::Expr *call = invocation.source;
  return call && call->kind == ir::Expr::Kind::Call && index < call->operands.size() &&
         call->operands[index]->kind == ir::Expr::Kind::Omitted;
}

bool requireInferred(Context &context, const State &state, const ir::Contract &contract,
                     const Invocation &invocation) {
  for (auto [index, parameter] : llvm::enumerate(contract.parameters))
    if (isOmitted(invocation, index) && !state.frame.values.contains(parameter)) {
      context.fail(state, Kind::Precondition, invocation.source->operands[index]->range,
                   "the precondition does not tell '" + parameter->name + "': write the argument");
      return false;
    }
  return true;
}

States enterCallee(Context &context, State state, const ir::Contract &contract,
                   std::string_view name, const Invocation &invocation) {
  const Demand demand{invocation.blame, invocation.range, "the precondition of", name};
  const bool mustShrink = invocation.callee == &context.running() && !invocation.isPaid;
  const auto shrinks = [&](State trial) {
    States rests = consume(context, std::move(trial), *contract.precondition, demand);
    for (State &rest : rests)
      recursionEnds(context, rest, invocation);
    return rests;
  };
  std::optional<States> opened;
  if (mustShrink && mustTerminate(context) && !contract.decreases)
    opened = openForInduction(context, state, shrinks);
  States rests = then(opened ? std::move(*opened) : just(std::move(state)), [&](State start) {
    return consume(context, std::move(start), *contract.precondition, demand);
  });
  return then(std::move(rests), [&](State rest) -> States {
    if (!requireInferred(context, rest, contract, invocation))
      return {};
    if (mustShrink && !recursionEnds(context, rest, invocation))
      return {};
    return invocation.meanwhile ? invocation.meanwhile(std::move(rest)) : just(std::move(rest));
  });
}

Results<Returned> leaveCallee(Context &context, State state, const ir::Contract &contract,
                              std::string_view name, Range range,
                              llvm::ArrayRef<Sort> placeholders) {
  for (auto [parameter, placeholder] : llvm::zip(contract.typeParameters, placeholders))
    if (!context.vocabulary.knownSort(parameter, state.frame.types))
      state.frame.types.emplace_back(parameter, placeholder);
  Returned returned{context.terms.boolean(true),
                    context.vocabulary.sorts(contract.typeParameters, state.frame.types)};
  if (contract.result) {
    returned.value =
        context.terms.fresh(std::string(name) + "(...)",
                            context.vocabulary.sort(contract.result->type, state.frame.types));
    state.frame.values.set(contract.result, returned.value);
    if (!contract.result->isGhost)
      assumeLimits(context, state, returned.value, contract.result->type);
  }
  return withValue(produce(context, std::move(state), *contract.postcondition, range), returned);
}

void failWithoutContract(Context &context, const State &state, const ir::Function &callee,
                         Range range) {
  if (callee.isBroken)
    return context.failSilently();
  context.fail(state, [&] {
    Failure failure{
        Kind::NoContract,
        range,
        fmt::format(
            callee.isLibrary
                ? fmt::runtime(
                      "cannot call '{}': Geist has no contract for it; declare it again with one")
                : fmt::runtime("cannot call '{}': it has no contract"),
            callee.name),
        {}};
    return failure.note(callee.range, "declared here");
  });
}

/// The frame of the function type's contract for this pointer, which must be known to conform.
Results<Frame> conformingFrame(Context &context, State state, const ir::Expr &call, Term pointer) {
  const ir::FunctionType &type = *call.functionType;
  const auto explain = [&] {
    return Failure{
        Kind::FunctionType,
        call.range,
        fmt::format("cannot call '{}': it is not known to meet the contract of '{}' ('is_{}')",
                    ir::spell(*call.operands[0]), type.name, type.name),
        {}};
  };
  Frame frame;
  bind(context, type.self, pointer, frame);
  if (!type.evidence) {
    if (!context.require(state, context.vocabulary.implements(type, pointer), explain))
      return {};
    return just(std::move(state), std::move(frame));
  }
  return then(locate(context, std::move(state), requestEvidence(type, pointer),
                     [&](const State &, Kind, const std::string &) { return explain(); }),
              [&](State located, size_t index) {
                Frame found = frameOfEvidence(context, type, located.heap[index]);
                return just(std::move(located), std::move(found));
              });
}

Results<Term> callPointer(Context &context, State state, const ir::Expr &call,
                          const TermList &operands) {
  const Invocation invocation{nullptr, TermList(llvm::drop_begin(operands)), &call, call.range};
  if (!call.functionType || !call.functionType->contract.precondition) {
    context.fail(state, Kind::NoContract, call.range,
                 fmt::format("cannot call '{}': its type is no typedef with a contract",
                             ir::spell(*call.operands[0])));
    return {};
  }
  Results<Frame> frames =
      then(admitPointerCall(context, std::move(state), call, operands[0]), [&](State admitted) {
        return conformingFrame(context, std::move(admitted), call, operands[0]);
      });
  return then(std::move(frames), [&](State next, Frame frame) {
    return then(applyContract(context, std::move(next), call.functionType->contract,
                              std::move(frame), call.functionType->name, invocation),
                [](State after, const Returned &returned) {
                  return just(std::move(after), returned.value);
                });
  });
}

Results<Term> dispatch(Context &context, State state, const ir::Expr &call,
                       const TermList &operands) {
  if (call.kind == ir::Expr::Kind::PointerCall)
    return call.isGhost ? callClosure(context, std::move(state), call, operands)
                        : callPointer(context, std::move(state), call, operands);
  if (isPermissionSource(*call.function))
    return producePermission(context, std::move(state), call.range);
  const Invocation invocation{call.function, operands, &call, call.range};
  if (call.function->contract && !call.isGhost)
    prepareStrings(context, state, *call.function->contract, operands);
  if (call.function->contract && call.function->contract->hasVarargs)
    return callWithVarargs(context, std::move(state), invocation);
  if (call.function->isLibrary && !call.function->isLemma && call.function->contract) {
    if (isAllocator(*call.function))
      return callAllocator(context, std::move(state), invocation);
    if (worksOnObjects(*call.function))
      return callOnObjects(context, std::move(state), invocation);
    if (isOfPthreads(*call.function))
      return callPthreads(context, std::move(state), invocation);
    if (call.function->isVariadic)
      return callWithFormat(context, std::move(state), invocation);
  }
  return callByContract(context, std::move(state), invocation);
}

} // namespace

Results<Returned> applyContract(Context &context, State state, const ir::Contract &contract,
                                Frame frame, std::string_view name, const Invocation &invocation,
                                llvm::ArrayRef<Sort> placeholders) {
  for (auto [index, parameter] : llvm::enumerate(contract.parameters))
    if (index < invocation.arguments.size() && !isOmitted(invocation, index))
      bind(context, parameter, invocation.arguments[index], frame);
  const auto enter = [&](State inner) {
    return enterCallee(context, std::move(inner), contract, name, invocation);
  };
  const auto leave = [&](State inner) {
    return leaveCallee(context, std::move(inner), contract, name, invocation.range, placeholders);
  };
  if (!contract.update)
    return context.inFrame(std::move(state), std::move(frame),
                           [&](State inner) { return then(enter(std::move(inner)), leave); });
  return then(context.throughFrame(std::move(state), std::move(frame), enter), [&](State rest,
                                                                                   Frame entered) {
    return then(supplyUpdate(context, std::move(rest), std::move(entered), *contract.update, name,
                             invocation.range, invocation.source),
                [&](State updated, Frame last) {
                  return context.inFrame(std::move(updated), std::move(last), leave);
                });
  });
}

Results<Term> callInFrame(Context &context, State state, const ir::Contract &contract, Frame frame,
                          std::string_view name, const Invocation &invocation) {
  llvm::ArrayRef<const ir::Type *> typeArguments;
  if (invocation.source)
    typeArguments = invocation.source->typeArguments;
  for (auto [parameter, type] : llvm::zip(contract.typeParameters, typeArguments))
    if (Sort sort = context.vocabulary.knownSort(type, state.frame.types))
      frame.types.emplace_back(parameter, sort);
  TypeBindings assumed = state.frame.types;
  const SortList placeholders = context.vocabulary.sorts(typeArguments, assumed);
  return then(
      applyContract(context, std::move(state), contract, std::move(frame), name, invocation,
                    placeholders),
      [&](State after, const Returned &returned) -> Results<Term> {
        if (unifyTypes(context, typeArguments, returned.typeArguments, after.frame))
          return just(std::move(after), returned.value);
        context.fail(
            after, Kind::Precondition, invocation.range,
            fmt::format("the chunks that '{}' found have other type arguments than this call",
                        name));
        return {};
      });
}

Request requestEvidence(const ir::FunctionType &type, Term pointer) {
  Request request{Shape(), TermList(1 + type.ghostParameters.size(), nullptr)};
  request.arguments[0] = pointer;
  request.generic = type.evidence;
  request.sorts.resize(type.evidence->typeParameters.size());
  return request;
}

Frame frameOfEvidence(Context &context, const ir::FunctionType &type, const Chunk &evidence) {
  Frame frame;
  frame.types = bindTypes(type.contract.typeParameters,
                          context.vocabulary.meaningOf(evidence.shape.predicate->symbol)->sorts);
  frame.values.set(type.self, evidence.arguments[0]);
  for (auto [parameter, value] :
       llvm::zip(type.ghostParameters, llvm::drop_begin(evidence.arguments)))
    frame.values.set(parameter, value);
  return frame;
}

Results<Term> callByContract(Context &context, State state, const Invocation &invocation) {
  const ir::Function &callee = *invocation.callee;
  if (!callee.contract) {
    failWithoutContract(context, state, callee, invocation.range);
    return {};
  }
  Results<Term> results = then(admitCall(context, std::move(state), callee, invocation.range),
                               [&](State admitted, bool isPaid) {
                                 if (!callee.isLemma && mustTerminate(context))
                                   assumeBelowThisFile(context, admitted, callee);
                                 Invocation permitted = invocation;
                                 permitted.isPaid = isPaid;
                                 Frame frame = context.frameAround(callee, admitted.frame);
                                 return callInFrame(context, std::move(admitted), *callee.contract,
                                                    std::move(frame), callee.name, permitted);
                               });
  return callee.isNoReturn ? Results<Term>() : std::move(results);
}

Results<Term> evaluateCall(Context &context, State state, const ir::Expr &call) {
  return then(
      evaluateOperands(context, std::move(state), call), [&](State next, const TermList &operands) {
        return aroundStep(context, std::move(next), call, [&](State ready) {
          return call.isGhost || mayCallHere(context, ready, call)
                     ? afterSettingErrno(context,
                                         dispatch(context, std::move(ready), call, operands), call)
                     : Results<Term>();
        });
      });
}

} // namespace geist::engine
