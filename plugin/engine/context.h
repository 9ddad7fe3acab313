#pragma once

#include "engine/dummies.h"
#include "engine/effects.h"
#include "engine/join_plan.h"
#include "engine/lemma_index.h"
#include "engine/lists.h"
#include "engine/pointers.h"
#include "engine/verify.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/SaveAndRestore.h"

#include <deque>
#include <unordered_map>

namespace geist::engine {

struct Doubts;
struct Jump;
struct StepLog;

class ChoicePlan;

using report::Failure;
using report::Kind;
using Explanation = llvm::function_ref<Failure()>;

/// What all functions of a translation unit are verified against.
struct Environment {
  const ir::Program &program;
  const Options &options;
  const LemmaIndex &lemmas;
};

/// A read or write of a chunk by an expression itself, and not by a function that it calls.
struct Access {
  unsigned serial; ///< After the access.
  /// Of a write: the chunk, and the address if one cell was written.
  std::optional<unsigned> birth = {};
  Term address = nullptr;
};

/// The function whose body is under way: the context's own, or a lemma inside it.
struct Activation {
  const ir::Function *inner = nullptr; ///< Null for the context's own.
  /// The contract's `decreases`, on the path that entered the function.
  Term entryMeasure = nullptr;
  /// Recursion must shrink one measure throughout. These have shrunk in every call so far.
  bool chunkShrinks = true;
  bool valueShrinks = true;
};

/// The search that opens and closes any predicate: see `unfolding.h`.
struct Unfolding {
  enum class Mode : uint8_t { Idle, Barred, UnderWay } mode = Mode::Idle;
  unsigned stepsLeft = 0;
  /// How many chunks any search has opened so far.
  unsigned opens = 0;
  /// This run of the proof has relied on it, and so is likely to again.
  bool wasNeeded = false;
};

/// What the rules have learnt about the function, across its paths.
struct Progress {
  Unfolding unfolding;
  Activation running;
  /// The frame of the context's contract, on the path that entered the function.
  const Frame *entry = nullptr;
  /// What `step();` does.
  llvm::function_ref<States(State, const ir::TakeStep &)> takeStep;
  /// A box's chunk is in the heap while its invariant is not yet whole.
  bool isClosingBox = false;
  /// While a function type is being proved: the thread that calls through the pointer.
  Term pointerCaller = nullptr;
  const ir::Stmt *statement = nullptr; ///< The one under way.
  /// Takes the paths that jump out of a statement expression. Null where none may.
  Results<Jump> *escapes = nullptr;
  /// The `close` under way, and the last one that needed an argument which was left to it.
  Range closing;
  Range uninferred;
  llvm::DenseSet<const ir::Stmt *> reached;
  /// The first local that held a value: its name once no variable in scope has it.
  llvm::DenseMap<Term, const ir::Variable *> holders;
  std::vector<Access> accesses;
};

/// The verification of one function: its terms, its prover and its failures.
class Context {
public:
  Context(const Environment &environment, prover::Session &session, const ir::Function &function);

  const ir::Program &program;
  const Options &options;
  const LemmaIndex &lemmas;
  const ir::Function &function;
  prover::Terms terms;
  Vocabulary vocabulary;
  Pointers pointers;
  Lists lists;
  Dummies dummies{terms};
  Progress progress;
  EffectAnalysis effects;
  JoinPlan joins;
  /// Which of several fitting chunks each pattern takes. Null for the newest.
  ChoicePlan *choices = nullptr;
  /// Whether imprecise predicates may be opened and closed unasked, and whether any run did so.
  bool mayUnfold = true;
  bool hasUnfolded = false;
  /// A written loop annotation is taken as it stands, until a run that has met one fails.
  enum class Loops : uint8_t { Unmet, AsWritten, Extended } loops = Loops::Unmet;
  std::shared_ptr<StepLog> stepLog; ///< Null unless paths are traced.
  std::shared_ptr<Doubts> doubts;   ///< See `doubtsOf`.

  /// Whether a proof here may rest on the lemma: a lemma rests on earlier ones alone.
  [[nodiscard]] bool mayUse(const ir::Function &lemma) const;
  /// The same, for a `lemma_auto` that takes chunks. It might open a box.
  [[nodiscard]] bool mayApply(const ir::Function &lemma) const {
    return mayUse(lemma) && (!progress.isClosingBox || lemma.isLibrary);
  }
  [[nodiscard]] const ir::Function &running() const {
    return progress.running.inner ? *progress.running.inner : function;
  }
  Term currentThread(const Frame &frame);

  /// Gives the site of a block's declarations a new value, which stands for the frame.
  void capture(const ir::Variable &site, Frame &frame);
  /// Null unless the term is such a value.
  [[nodiscard]] const Frame *captured(Term value) const;
  [[nodiscard]] TermList valuesOfSite(const ir::Variable &site) const {
    return sites.lookup(&site);
  }
  /// The frame that a lemma's contract extends, as seen from code that may name the lemma.
  Frame frameAround(const ir::Function &lemma, const Frame &from);

  Term sizeOf(const ir::Type *type);

  void assume(State &state, Term fact);
  /// A question to which no is a fine answer.
  bool holds(const State &state, Term fact);
  bool areEqual(const State &state, Term left, Term right);
  /// Whether the path plainly cannot be taken.
  bool isDead(const State &state);
  /// An obligation. Fails with the explanation unless the fact can be proved.
  bool require(const State &state, Term fact, Explanation explain);
  /// Reports the failure, unless the path cannot be taken. The caller ends the path.
  void fail(const State &state, Explanation explain);
  void fail(const State &state, Kind kind, Range range, const std::string &message);
  /// Reports a fault of the program text, whatever the path.
  void reject(Failure failure);
  void rejectUnsupported(Range range, const std::string &construct);
  /// Fails for a reason that was reported elsewhere.
  void failSilently() { hasFailed = true; }

  /// The paths on which `fact` is true and false, without those that are plainly dead.
  Results<bool> branch(State state, Term fact, const ir::Expr *source = nullptr);
  void record(State &state, Event event);
  void addRegion(State &state, Term start, Term bytes);
  unsigned nextSerial() { return ++serials; }
  [[nodiscard]] unsigned lastSerial() const { return serials; }

  Term dummyFraction(State &state);
  [[nodiscard]] bool isDummy(Term fraction) const { return dummies.isReserve(fraction); }

  /// Counts a unit of work. False once the function has failed for taking too many.
  bool spend();
  /// Whether further work is pointless.
  [[nodiscard]] bool isStopped() const { return attemptFailed || isExhausted || mustRestart; }
  /// Gives up this run of the proof, which has learnt a type argument too late.
  void restart() { mustRestart = true; }
  /// After a run of the proof: whether it needs another, for a type argument or for a join.
  bool prepareNextRun();

  /// Runs `rule` without reporting. Empty if any of its paths fails.
  template <class Rule> auto attempt(Rule rule) -> std::optional<decltype(rule())> {
    const bool outerFailed = std::exchange(attemptFailed, false);
    ++attempts;
    auto results = rule();
    --attempts;
    if (std::exchange(attemptFailed, outerFailed) || isStopped())
      return std::nullopt;
    return results;
  }
  /// Runs `rule` only to hear why it fails. Empty if it does not, or if too many such runs are
  /// under way.
  std::optional<Failure> rehearse(llvm::function_ref<void()> rule);
  [[nodiscard]] unsigned attemptDepth() const { return attempts; }

  /// Runs `search` until it finds something, each time with more effort, up to `most`.
  template <class Search>
  auto escalate(Search search, prover::Effort most = prover::Effort::Thorough) {
    const llvm::SaveAndRestore restore(effort);
    auto found = search();
    while (!found && attempts == 0 && effort < most) {
      effort = effort == prover::Effort::Quick ? prover::Effort::Deep : prover::Effort::Thorough;
      found = search();
    }
    return found;
  }

  /// Runs `rule` with `inner` as the state's frame, and then gives each outcome the old frame back.
  template <class Rule> auto inFrame(State state, Frame inner, Rule rule) {
    Frame outer = std::exchange(state.frame, std::move(inner));
    const Frame *named = std::exchange(bodyFrame, bodyFrame ? bodyFrame : &outer);
    auto results = rule(std::move(state));
    bodyFrame = named;
    for (size_t i = 0; i + 1 < results.size(); ++i)
      stateOf(results[i]).frame = outer;
    if (!results.empty())
      stateOf(results.back()).frame = std::move(outer);
    return results;
  }
  /// The same, and gives each outcome's last inner frame.
  Results<Frame> throughFrame(State state, Frame inner, llvm::function_ref<States(State)> rule);
  /// The frame whose variables the user would name values by.
  [[nodiscard]] const Frame &namingFrame(const State &state) const {
    return bodyFrame ? *bodyFrame : state.frame;
  }

  /// How many paths have ended in a failure, also a suspected one.
  [[nodiscard]] size_t failureCount() const { return failedPaths; }
  [[nodiscard]] bool failed() const { return hasFailed; }
  std::vector<Failure> takeFailures() { return failures.take(); }

private:
  prover::Verdict ask(const State &state, Term fact, prover::Effort level);
  /// Also with what the bodies of the path's predicates say.
  prover::Verdict askInformed(const State &state, Term fact, prover::Effort level);
  /// A last try, with the library's common facts.
  bool followsFromFacts(const State &state, Term fact);
  bool isKnownFailure(const State &state, Explanation explain);
  void report(const State &state, Term goal, Failure failure);

  std::unique_ptr<prover::Theory> theory;
  prover::Prover prover;
  prover::Session &session;
  // Made when they are first needed.
  std::unique_ptr<prover::Theory> theoryWithFacts;
  std::unique_ptr<prover::Prover> proverWithFacts;
  prover::Effort effort = prover::Effort::Quick;
  report::Failures failures;
  bool hasFailed = false;
  bool attemptFailed = false;
  bool isExhausted = false;
  bool mustRestart = false;
  unsigned attempts = 0;
  unsigned rehearsals = 0;
  unsigned serials = 0;
  size_t failedPaths = 0;
  uint64_t work = 0;
  const Frame *bodyFrame = nullptr;

  std::deque<Event> events;
  std::deque<Region> regions;
  std::unordered_map<Term, Frame> captures;
  llvm::DenseMap<const ir::Variable *, TermList> sites;
};

} // namespace geist::engine
