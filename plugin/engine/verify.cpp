#include "engine/verify.h"

#include "engine/choice_plan.h"
#include "engine/conformance.h"
#include "engine/doubts.h"
#include "engine/function.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/thread.h"

#include <atomic>
#include <fmt/core.h>

namespace geist::engine {
namespace {

using Status = Outcome::Status;

/// As much as Clang's own thread has.
constexpr unsigned stackBytes = 8U << 20U;

/// Only the outermost: what is inside a dead statement goes without saying.
std::vector<Range> unreachedIn(const ir::Stmt &body, const Progress &progress) {
  std::vector<Range> unreached;
  llvm::DenseSet<const ir::Stmt *> covered;
  const auto ignore = [](const ir::Expr &) {};
  ir::walk(
      body,
      [&](const ir::Stmt &statement) {
        const bool isCode = !std::holds_alternative<ir::Block>(statement.node) &&
                            !std::holds_alternative<ir::Label>(statement.node);
        if (!isCode || progress.reached.contains(&statement) || covered.contains(&statement))
          return;
        unreached.push_back(statement.range);
        ir::walk(statement, [&](const ir::Stmt &part) { covered.insert(&part); }, ignore);
      },
      ignore);
  return unreached;
}

/// What all tries at one function share.
struct Task {
  const Environment &environment;
  const ir::Function &function;
  /// A Z3 of its own, so that no verdict depends on what the same thread proved before.
  prover::Session session = {};
  bool hasUnfolded = false;
};

/// An outcome that may yet be discarded, with what it takes to explain its failures.
struct Try : Outcome {
  std::unique_ptr<Context> context;
};

Outcome explained(Task &task, Try last) {
  addEvidence(*last.context, task.session, last.failures);
  return std::move(static_cast<Outcome &>(last));
}

Try prove(Task &task, ChoicePlan &choices, bool mayUnfold) {
  const ir::Function &function = task.function;
  auto owned = std::make_unique<Context>(task.environment, task.session, function);
  Context &context = *owned;
  context.choices = &choices;
  context.mayUnfold = mayUnfold;
  do {
    verifyBody(context);
    checkPromises(context);
  } while (context.prepareNextRun());
  choices.noteEnd(context);
  task.hasUnfolded = task.hasUnfolded || context.hasUnfolded;
  Outcome outcome{
      &function, context.failed() ? Status::Failed : Status::Verified, context.takeFailures(), {}};
  if (context.options.deadCode && !context.failed())
    outcome.unreached = unreachedIn(*function.body, context.progress);
  return {std::move(outcome), std::move(owned)};
}

bool mayProfitFromChoices(const Outcome &outcome) {
  return !outcome.failures.empty() && llvm::none_of(outcome.failures, [](const Failure &failure) {
    return failure.kind == Kind::Limit || failure.kind == Kind::Internal;
  });
}

Try proveWithChoices(Task &task, ChoicePlan &choices, bool mayUnfold) {
  Try best = prove(task, choices, mayUnfold);
  if (!mayProfitFromChoices(best))
    return best;
  choices.assess(best.failures.size());
  while (choices.planNext()) {
    Try outcome = prove(task, choices, mayUnfold);
    if (outcome.status == Status::Verified)
      return outcome;
    if (!mayProfitFromChoices(outcome))
      break;
    if (choices.assess(outcome.failures.size()))
      best = std::move(outcome);
  }
  return best;
}

Outcome verifyFunction(const Environment &environment, const ir::Function &function) {
  const auto failed = [&](Kind kind, std::string message) {
    return Outcome{&function, Status::Failed, {{kind, function.range, std::move(message), {}}}, {}};
  };
  if (function.isBroken)
    return {&function, Status::Failed, {}, {}};
  if (!function.contract && environment.options.requireContracts && function.isInMainFile)
    return failed(Kind::NoContract,
                  fmt::format("'{}' has no contract, and contracts are required", function.name));
  if (!function.contract)
    return {&function, Status::WithoutContract, {}, {}};
  if (const std::string_view missing = environment.program.prelude.firstMissing(); !missing.empty())
    return failed(Kind::Internal,
                  fmt::format("Geist's library is damaged: it lacks '{}'", missing));
  if (!function.body)
    return failed(Kind::Internal,
                  fmt::format("the body of '{}' did not reach the verifier", function.name));

  Task task{environment, function};
  ChoicePlan first(task.session);
  ChoicePlan patient;
  ChoicePlan asWritten;
  Try best = proveWithChoices(task, first, true);
  if (best.status != Status::Verified && first.isInHaste())
    best = proveWithChoices(task, patient, true);
  // A step that nobody wrote may have come before one that Z3 or another choice would have found.
  if (best.status != Status::Verified && task.hasUnfolded)
    if (Try plain = proveWithChoices(task, asWritten, false); plain.status == Status::Verified)
      return explained(task, std::move(plain));
  return explained(task, std::move(best));
}

} // namespace

std::vector<Outcome> verify(const ir::Program &program, const Options &options) {
  std::vector<const ir::Function *> functions;
  for (const ir::Function *function : program.functions)
    if ((function->body || (function->isDefined && !function->isLibrary)) &&
        (options.only.empty() || function->name == options.only))
      functions.push_back(function);
  // The handles of one box class share a position.
  llvm::sort(functions, [](const ir::Function *left, const ir::Function *right) {
    return std::tie(left->position, left->name) < std::tie(right->position, right->name);
  });
  const LemmaIndex lemmas(program);
  const Environment environment{program, options, lemmas};
  std::vector<Outcome> outcomes(functions.size());
  std::atomic<size_t> next = 0;
  const auto work = [&] {
    for (size_t index = 0; (index = next++) < functions.size();)
      outcomes[index] = verifyFunction(environment, *functions[index]);
  };
  std::vector<llvm::thread> helpers;
  while (helpers.size() + 1 < std::min<size_t>(options.jobs, functions.size()))
    helpers.emplace_back(std::optional(stackBytes), work);
  work();
  for (llvm::thread &helper : helpers)
    helper.join();
  return outcomes;
}

} // namespace geist::engine
