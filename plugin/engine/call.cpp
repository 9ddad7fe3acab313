#include "engine/call.h"

#include "engine/allocation.h"
#include "engine/arithmetic.h"
#include "engine/formats.h"
#include "engine/pure.h"
#include "engine/sequencing.h"
#include "engine/termination.h"
#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

struct Returned {
  Term value = nullptr;
  SortList typeArguments;
};

/// Consumes the precondition and produces the postcondition, in `frame`.
Results<Returned> applyContract(Context &context, State state, const ir::Contract &contract,
                                Frame frame, std::string_view name, const Invocation &invocation,
                                llvm::ArrayRef<Sort> placeholders = {}) {
  for (auto [parameter, argument] : llvm::zip(contract.parameters, invocation.arguments))
    bind(context, parameter, argument, frame);
  const Demand demand{Kind::Precondition, invocation.range, "the precondition of", name};
  return context.inFrame(std::move(state), std::move(frame), [&](State entered) {
    States during = then(consume(context, std::move(entered), *contract.precondition, demand),
                         [&](State rest) -> States {
                           if (invocation.callee == &context.function &&
                               !recursionEnds(context, rest, invocation))
                             return {};
                           return invocation.meanwhile ? invocation.meanwhile(std::move(rest))
                                                       : just(std::move(rest));
                         });
    return then(std::move(during), [&](State rest) {
      for (auto [parameter, placeholder] : llvm::zip(contract.typeParameters, placeholders))
        if (!context.vocabulary.knownSort(parameter, rest.frame.types))
          rest.frame.types.emplace_back(parameter, placeholder);
      Returned returned{context.terms.boolean(true),
                        context.vocabulary.sorts(contract.typeParameters, rest.frame.types)};
      if (contract.result) {
        returned.value =
            context.terms.fresh(std::string(name) + "(...)",
                                context.vocabulary.sort(contract.result->type, rest.frame.types));
        rest.frame.values.set(contract.result, returned.value);
        if (!invocation.callee || !invocation.callee->isLemma)
          assumeLimits(context, rest, returned.value, contract.result->type);
      }
      return withValue(produce(context, std::move(rest), *contract.postcondition, invocation.range),
                       returned);
    });
  });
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
  Request request{Shape(), TermList(1 + type.ghostParameters.size(), nullptr)};
  request.arguments[0] = pointer;
  request.generic = type.evidence;
  request.sorts.resize(type.evidence->typeParameters.size());
  return then(locate(context, std::move(state), request,
                     [&](const State &, Kind, const std::string &) { return explain(); }),
              [&](State located, size_t index) {
                const Chunk &evidence = located.heap[index];
                Frame found = frame;
                found.types = bindTypes(
                    type.contract.typeParameters,
                    context.vocabulary.meaningOf(evidence.shape.predicate->symbol)->sorts);
                for (auto [parameter, value] :
                     llvm::zip(type.ghostParameters, llvm::drop_begin(evidence.arguments)))
                  found.values.set(parameter, value);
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
  if (mustTerminate(context)) {
    context.fail(
        state, Kind::Termination, call.range,
        fmt::format("'{}' must terminate, and a call through a pointer might come back to it",
                    context.function.name));
    return {};
  }
  return then(conformingFrame(context, std::move(state), call, operands[0]),
              [&](State next, Frame frame) {
                return then(applyContract(context, std::move(next), call.functionType->contract,
                                          std::move(frame), call.functionType->name, invocation),
                            [](State after, const Returned &returned) {
                              return just(std::move(after), returned.value);
                            });
              });
}

} // namespace

Results<Term> callByContract(Context &context, State state, const Invocation &invocation) {
  const ir::Function &callee = *invocation.callee;
  if (!callee.contract) {
    failWithoutContract(context, state, callee, invocation.range);
    return {};
  }
  if (!mayCall(context, state, callee, invocation.range))
    return {};
  llvm::ArrayRef<const ir::Type *> typeArguments;
  if (invocation.source)
    typeArguments = invocation.source->typeArguments;
  SortList sorts;
  for (const ir::Type *type : typeArguments)
    sorts.push_back(context.vocabulary.knownSort(type, state.frame.types));
  Frame frame;
  frame.types = bindTypes(callee.contract->typeParameters, sorts);
  TypeBindings assumed = state.frame.types;
  const SortList placeholders = context.vocabulary.sorts(typeArguments, assumed);
  return then(
      applyContract(context, std::move(state), *callee.contract, std::move(frame), callee.name,
                    invocation, placeholders),
      [&](State after, const Returned &returned) -> Results<Term> {
        if (callee.isNoReturn)
          return {};
        if (unifyTypes(context, typeArguments, returned.typeArguments, after.frame))
          return just(std::move(after), returned.value);
        context.fail(
            after, Kind::Precondition, invocation.range,
            fmt::format("the chunks that '{}' found have other type arguments than this call",
                        callee.name));
        return {};
      });
}

Results<Term> evaluateCall(Context &context, State state, const ir::Expr &call) {
  return then(
      evaluateOperands(context, std::move(state), call), [&](State next, const TermList &operands) {
        if (call.kind == ir::Expr::Kind::PointerCall)
          return callPointer(context, std::move(next), call, operands);
        const Invocation invocation{call.function, operands, &call, call.range};
        if (call.function->isLibrary && !call.function->isLemma && call.function->contract) {
          if (isAllocator(*call.function))
            return callAllocator(context, std::move(next), invocation);
          if (call.function->isVariadic)
            return callWithFormat(context, std::move(next), invocation);
        }
        return callByContract(context, std::move(next), invocation);
      });
}

} // namespace geist::engine
