#include "engine/conformance.h"

#include "engine/arithmetic.h"
#include "engine/assertions.h"
#include "engine/closures.h"
#include "engine/execute.h"
#include "engine/leaks.h"
#include "engine/pure.h"
#include "engine/updates.h"
#include "engine/variables.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

#include <algorithm>
#include <fmt/core.h>

namespace geist::engine {
namespace {

/// {P'} before; {P} function {Q} after {Q'}, where P' and Q' are the promised contract's.
class Refinement {
public:
  Refinement(Context &context, const ir::Function &function, const ir::Contract &promised,
             std::string name, Range range)
      : context(context), function(function), promised(promised), name(std::move(name)),
        range(range) {}

  /// `state.frame` is the promised contract's, with its parameters. `proof` runs in `proofFrame`.
  void prove(State state, const ir::ProveConformance *proof = nullptr,
             const Frame &proofFrame = {}) {
    if (const char *clause = missingClause())
      return context.fail(state, [&] {
        Failure failure{Kind::FunctionType,
                        range,
                        fmt::format("{} says '{}', and the contract of '{}' does not", name, clause,
                                    function.name),
                        {}};
        return failure.note(function.range, "declared here");
      });
    TermList arguments;
    for (const ir::Variable *parameter : promised.parameters)
      arguments.push_back(state.frame.values.lookup(parameter));
    for (State &start : produce(context, std::move(state), *promised.precondition)) {
      expectUpdate(context, start, promised);
      promisedFrame = start.frame;
      // Not through `inFrame`: a proof is a body, whose skipped variables no assertion may bind.
      Frame &frame = start.frame = proofFrame;
      promisedFrame.values.forEach([&](const ir::Variable *variable, Term value) {
        if (!frame.values.contains(variable))
          frame.values.set(variable, value);
      });
      if (proof)
        for (auto [parameter, argument] : llvm::zip(proof->parameters, arguments))
          bind(context, parameter, argument, frame);
      for (auto &[end, result] : runProof(std::move(start), arguments, proof)) {
        end.frame = promisedFrame;
        finish(std::move(end), result);
      }
    }
  }

  /// The function's own contract, in the place of a call.
  Results<Term> call(State state, llvm::ArrayRef<Term> arguments) {
    const ir::Contract &contract = *function.contract;
    Frame frame;
    frame.types = bindTypes(contract.typeParameters,
                            context.vocabulary.sorts(promised.typeParameters, state.frame.types));
    for (auto [parameter, argument] : llvm::zip(contract.parameters, arguments))
      bind(context, parameter, argument, frame);
    const std::string purpose =
        fmt::format("'{}' does not meet the contract of {}: ", function.name, name);
    const Demand demand{Kind::FunctionType, range,   "the precondition of",
                        function.name,      nullptr, purpose};
    const auto enter = [&](State inner) {
      return consume(context, std::move(inner), *contract.precondition, demand);
    };
    const auto leave = [&](State inner) {
      Term result = contract.result ? freshValue(context, inner, *contract.result) : nullptr;
      if (result)
        inner.frame.values.set(contract.result, result);
      return withValue(produce(context, std::move(inner), *contract.postcondition), result);
    };
    return then(context.throughFrame(std::move(state), std::move(frame), enter),
                [&](State rest, Frame entered) {
                  return then(passOnUpdate(std::move(rest), std::move(entered)),
                              [&](State updated, Frame last) {
                                return context.inFrame(std::move(updated), std::move(last), leave);
                              });
                });
  }

private:
  [[nodiscard]] const char *missingClause() const {
    constexpr auto atomic = ir::Contract::Atomicity::Atomic;
    if (promised.terminates && !function.contract->terminates)
      return "terminates";
    return promised.atomicity == atomic && function.contract->atomicity != atomic ? "atomic"
                                                                                  : nullptr;
  }

  Results<Frame> passOnUpdate(State state, Frame frame) {
    if (!function.contract->update)
      return just(std::move(state), std::move(frame));
    return supplyUpdate(context, std::move(state), std::move(frame), *function.contract->update,
                        function.name, range, [&](State lent, llvm::ArrayRef<Term>) {
                          return promised.update ? performUpdate(context, std::move(lent), promised,
                                                                 promisedFrame, range)
                                                 : just(std::move(lent));
                        });
  }

  Results<Term> runProof(State state, llvm::ArrayRef<Term> arguments,
                         const ir::ProveConformance *proof) {
    if (!proof)
      return call(std::move(state), arguments);
    return then(executeStraight(context, std::move(state), proof->before), [&](State ready) {
      return then(call(std::move(ready), arguments), [&](State back, Term result) {
        if (result)
          bind(context, proof->result, result, back.frame);
        return withValue(executeStraight(context, std::move(back), proof->after), result);
      });
    });
  }

  void finish(State state, Term result) {
    if (result)
      bind(context, promised.result, result, state.frame);
    const std::string role = "the postcondition of " + name;
    for (State &updated : requireUpdated(context, std::move(state), promised, range))
      for (State &rest : consume(context, std::move(updated), *promised.postcondition,
                                 {Kind::FunctionType, range, role.c_str()}))
        checkLeaks(context, std::move(rest), range,
                   "when '" + function.name + "' serves as " + name);
  }

  Context &context;
  const ir::Function &function;
  const ir::Contract &promised;
  std::string name;
  Range range;
  Frame promisedFrame; ///< On the path under way.
};

/// What the proof of a boolean `is_T(f)` may take from the path around it. With `!is_T(f)`, it
/// could prove a contract that denies `is_T(this)`, and so make that denial false.
State withOnlyConformances(Context &context, const State &outer) {
  State state;
  for (prover::Path path = outer.path; path; path = path->earlier)
    for (Term fact :
         path->fact->is(prover::Op::And) ? path->fact->operands : llvm::ArrayRef(path->fact))
      if (context.vocabulary.meaningOf(fact, Meaning::Kind::Implements) &&
          context.vocabulary.meaningOf(fact->operands[0], Meaning::Kind::Function))
        context.assume(state, fact);
  return state;
}

/// A lemma of an enclosing block rests on the path too, so such a proof cannot use one.
void rejectOuterLemmas(Context &context, const ir::Stmt &code, const Frame &outer) {
  const auto check = [&](const ir::Expr &use) {
    if (use.function && use.function->site && outer.values.contains(use.function->site))
      context.reject(
          {Kind::FunctionType,
           use.range,
           fmt::format("this proof must hold on every path, and '{}' is proved only for "
                       "the one around it: declare it inside the proof, or at file scope",
                       use.function->name),
           {}});
  };
  const auto enterLemmas = [&](const ir::Stmt &statement) {
    if (const auto *locals = std::get_if<ir::LocalDeclarations>(&statement.node))
      for (const ir::Function *lemma : locals->lemmas)
        rejectOuterLemmas(context, *lemma->body, outer);
    const auto *made = std::get_if<ir::ProduceClosure>(&statement.node);
    if (made && made->closure)
      rejectOuterLemmas(context, *made->closure->body, outer);
    else if (made)
      check(*made->pointer);
  };
  ir::walk(code, enterLemmas, check);
}

/// Checks the claim with nothing but the facts of `outer`, and gives the evidence that follows.
Chunk checkClaim(Context &context, State &outer, const ir::Function &function,
                 const ir::Conformance &claim, const ir::ProveConformance *proof) {
  const ir::FunctionType &type = *claim.type;
  const SortList sorts = context.vocabulary.sorts(claim.typeArguments, outer.frame.types);
  Chunk evidence{{}, nullptr, {context.vocabulary.addressOf(function)}, claim.range};
  State state = type.evidence ? outer.bare() : withOnlyConformances(context, outer);
  state.frame.types = bindTypes(type.contract.typeParameters, sorts);
  bind(context, type.self, evidence.arguments[0], state.frame);
  for (auto [parameter, argument] : llvm::zip(type.ghostParameters, claim.arguments))
    state.frame.values.set(
        parameter, evidence.arguments.emplace_back(valueOf(context, *argument, outer.frame)));
  addParameters(context, state, type.contract);
  const llvm::SaveAndRestore anyThread(
      context.progress.pointerCaller,
      context.terms.fresh("currentThread", context.terms.intSort()));
  Refinement(context, function, type.contract, "'" + type.name + "'", claim.range)
      .prove(std::move(state), proof, outer.frame);
  if (type.evidence)
    evidence.shape = Shape::ofPredicate(context.vocabulary.predicate(*type.evidence, sorts),
                                        type.evidence->type->inputs);
  evidence.shape.writtenTypes = claim.typeArguments;
  return evidence;
}

/// Proves that the program's start gives the precondition of `main`.
void checkStartup(Context &context, Range range, bool hasGlobals) {
  prover::Terms &terms = context.terms;
  const ir::Contract &contract = *context.function.contract;
  if (contract.update)
    return context.reject(
        {Kind::Update, contract.update->range, "nobody supplies an update to 'main'", {}});
  State state = enterContract(context, contract);
  if (contract.parameters.size() == 2) {
    Term count = state.frame.values.lookup(contract.parameters[0]);
    Term vector = state.frame.values.lookup(contract.parameters[1]);
    const Shape argv = preludeShape(context, "argv");
    context.assume(state, terms.lessEqual(terms.integer(0), count));
    gainChunk(context, state,
              {argv,
               context.dummyFraction(state),
               {vector, count, terms.fresh("_", argv.predicate->sort->arguments[2])}});
  }
  if (hasGlobals)
    gainChunk(context, state, moduleChunk(context, true, range));
  consume(context, std::move(state), *contract.precondition,
          {Kind::FunctionType, range, "the precondition of", "main", nullptr,
           "at the program's start: "});
}

/// An `extern` contract is attached after the bodies are checked, too late for the checker's test.
bool hasSignature(const ir::Function &function, const ir::Contract &wanted) {
  const auto agree = [](const ir::Variable *one, const ir::Variable *other) {
    if (!one || !other)
      return one == other;
    return one->type == other->type ||
           (one->type->is(ir::Type::Kind::Pointer) && other->type->is(ir::Type::Kind::Pointer));
  };
  return !function.isVariadic && agree(function.contract->result, wanted.result) &&
         std::ranges::equal(function.contract->parameters, wanted.parameters, agree);
}

} // namespace

void addParameters(Context &context, State &state, const ir::Contract &contract) {
  for (const ir::Variable *parameter : contract.parameters)
    state.frame.values.set(parameter, freshValue(context, state, *parameter));
}

State enterContract(Context &context, const ir::Contract &contract) {
  State state;
  for (const ir::Type *parameter : contract.typeParameters)
    state.frame.types.emplace_back(parameter, context.terms.namedSort(parameter, parameter->name));
  addParameters(context, state, contract);
  return state;
}

void checkPromises(Context &context) {
  const ir::Function &function = context.function;
  for (const ir::Contract *promise : function.promises) {
    State state = enterContract(context, *promise);
    Frame types;
    types.types = state.frame.types;
    Refinement(context, function, *promise, "its other declaration", promise->range)
        .prove(std::move(state), nullptr, types);
  }
  if (function.isLemma)
    return checkLemmaClaims(context, State(), function);
  const ir::Conformance *startup = nullptr;
  for (const ir::Conformance &claim : function.conformances) {
    State start;
    if (claim.type->contract.precondition)
      checkClaim(context, start, function, claim, nullptr);
    else
      startup = &claim;
  }
  // A function type of the program's own says what its environment starts `main` with.
  const bool isTrusted =
      startup ? startup->type->name == "custom_main_spec" : !function.conformances.empty();
  if (function.name == "main" && !isTrusted)
    checkStartup(context, startup ? startup->range : function.range,
                 !startup || startup->type->name == "main_full");
}

States proveConformance(Context &context, State state, const ir::ProveConformance &statement) {
  const ir::Function &function = *statement.function;
  if (!function.contract) {
    context.fail(state, Kind::NoContract, statement.claim.range,
                 "'" + function.name + "' has no contract");
    return {};
  }
  if (!hasSignature(function, statement.claim.type->contract)) {
    context.fail(state, Kind::FunctionType, statement.claim.range,
                 fmt::format("'{}' cannot be a '{}': {}", function.name, statement.claim.type->name,
                             function.isVariadic ? "it is variadic"
                                                 : "its parameters or its result differ"));
    return {};
  }
  if (!statement.claim.type->evidence)
    for (const ir::Stmt *step :
         llvm::concat<const ir::Stmt *const>(statement.before, statement.after))
      rejectOuterLemmas(context, *step, state.frame);
  Chunk evidence = checkClaim(context, state, function, statement.claim, &statement);
  if (evidence.shape.predicate) {
    evidence.fraction = context.dummyFraction(state);
    gainChunk(context, state, std::move(evidence));
  } else {
    context.assume(state, context.vocabulary.implements(*statement.claim.type, evidence.address()));
  }
  return just(std::move(state));
}

} // namespace geist::engine
