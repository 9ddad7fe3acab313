#include "engine/trace.h"

#include "engine/describe.h"
#include "engine/sites.h"
#include "report/trace.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/StringSet.h"

#include <algorithm>

namespace geist::engine {

using Chunks = std::vector<const Chunk *>;

/// The state in which a path got to `range`. It shares what is unchanged with the step before.
struct Step {
  Range range;
  Store store = {};
  const Chunks *heap = nullptr;
  prover::Path path = nullptr;
  const Step *earlier = nullptr;
};

struct StepLog {
  std::deque<Step> steps;
  std::deque<Chunks> heaps{1}; ///< The first is empty.
  std::deque<Chunk> chunks;
};

namespace {

using report::Item;
using report::Items;
using report::Snapshot;
using Change = Item::Change;

// Of a long path, the start tells what the function was given, and the end what went wrong.
constexpr size_t firstSteps = 20;
constexpr size_t lastSteps = 180;
constexpr size_t mostItems = 40;

StepLog &logOf(Context &context) {
  if (!context.stepLog)
    context.stepLog = std::make_shared<StepLog>();
  return *context.stepLog;
}

bool areAlike(const Chunk &left, const Chunk &right) {
  return left.shape.kind == right.shape.kind && left.shape.predicate == right.shape.predicate &&
         left.shape.cell == right.shape.cell && left.fraction == right.fraction &&
         left.arguments == right.arguments;
}

const Chunks *share(StepLog &log, llvm::ArrayRef<Chunk> heap, const Chunks &before) {
  if (std::ranges::equal(heap, llvm::ArrayRef(before),
                         [](const Chunk &now, const Chunk *old) { return areAlike(now, *old); }))
    return &before;
  llvm::DenseMap<unsigned, const Chunk *> byBirth;
  for (const Chunk *old : before)
    byBirth[old->birth] = old;
  Chunks &chunks = log.heaps.emplace_back();
  for (const Chunk &chunk : heap) {
    const Chunk *old = byBirth.lookup(chunk.birth);
    chunks.push_back(old && areAlike(chunk, *old) ? old : &log.chunks.emplace_back(chunk));
  }
  return &chunks;
}

Step stepOf(Context &context, const State &state, const Frame &frame, Range range) {
  StepLog &log = logOf(context);
  return {range, frame.values,
          share(log, state.heap, state.steps ? *state.steps->heap : log.heaps.front()), state.path,
          state.steps};
}

/// Puts in words the state after one step, and how it differs from that before.
class Comparison {
public:
  Comparison(Context &context, const Step &before, const Step &after)
      : context(context), before(before), after(after) {
    after.store.forEach([&](const ir::Variable *variable, Term) {
      if (!variable->name.empty() && !isDouble(variable))
        variables.push_back(variable);
    });
    // A description searches all the names that it is given, so it gets those that are shown.
    const auto shown =
        variables.begin() + static_cast<ptrdiff_t>(std::min(variables.size(), mostItems));
    std::ranges::partial_sort(variables, shown, std::greater(), [&](const ir::Variable *variable) {
      return std::pair(isChanged(variable), orderOf(variable));
    });
    omittedVariables = variables.end() - shown;
    variables.erase(shown, variables.end());
    std::ranges::sort(variables, {}, orderOf);
    names = namesIn(after.store);
    oldNames = namesIn(before.store);
  }

  Items store() {
    Items items{{}, omittedVariables};
    for (const ir::Variable *variable : variables) {
      if (variable->livesInMemory)
        continue; // The heap shows it.
      if (isChanged(variable) && before.store.contains(variable))
        items.shown.push_back({binding(oldNames, *variable, before.store), Change::Removed});
      items.shown.push_back({binding(names, *variable, after.store),
                             isChanged(variable) ? Change::Added : Change::Kept});
    }
    return items;
  }

  Items heap() {
    const llvm::SmallPtrSet<const Chunk *, 16> had(before.heap->begin(), before.heap->end());
    const llvm::SmallPtrSet<const Chunk *, 16> has(after.heap->begin(), after.heap->end());
    std::vector<std::pair<const Chunk *, Change>> all;
    for (const Chunk *chunk : *after.heap)
      if (had.contains(chunk))
        all.emplace_back(chunk, Change::Kept);
    for (const Chunk *chunk : *before.heap)
      if (!has.contains(chunk))
        all.emplace_back(chunk, Change::Removed);
    for (const Chunk *chunk : *after.heap)
      if (!had.contains(chunk))
        all.emplace_back(chunk, Change::Added);
    Items items;
    for (const auto &[chunk, change] : llvm::ArrayRef(all).take_back(mostItems))
      items.shown.push_back(
          {describe(context, change == Change::Removed ? oldNames : names, *chunk), change});
    items.omitted = all.size() - items.shown.size();
    return items;
  }

  Items assumptions() {
    const unsigned known = before.path ? before.path->length : 0;
    Items items;
    llvm::SmallVector<prover::Path, mostItems> newest;
    prover::Path path = after.path;
    for (; path && newest.size() < mostItems; path = path->earlier)
      newest.push_back(path);
    llvm::StringSet<> seen;
    for (const prover::Path step : llvm::reverse(newest))
      if (std::string text = describe(context, names, step->fact); seen.insert(text).second)
        items.shown.push_back(
            {std::move(text), step->length > known ? Change::Added : Change::Kept});
    std::ranges::reverse(items.shown);
    items.omitted = path ? path->length : 0;
    return items;
  }

private:
  static std::pair<uint32_t, std::string_view> orderOf(const ir::Variable *variable) {
    return {variable->range.first.raw, variable->name};
  }

  /// A C function's contract has parameters of its own, beside those of the body.
  [[nodiscard]] bool isDouble(const ir::Variable *variable) const {
    const ir::Function &function = context.function;
    return llvm::is_contained(
               llvm::ArrayRef(function.contract->parameters).take_front(function.parameters.size()),
               variable) &&
           !llvm::is_contained(function.parameters, variable);
  }

  [[nodiscard]] bool isChanged(const ir::Variable *variable) const {
    return before.store.lookup(variable) != after.store.lookup(variable);
  }

  /// Keeps a variable's name taken, though no value goes by it.
  void hide(Frame &frame, const ir::Variable *variable) {
    frame.values.set(variable, context.terms.boolean(true));
  }

  /// A value goes by the first variable that has it, so that a copy renames nothing.
  Frame namesIn(const Store &store) {
    Frame frame;
    llvm::SmallPtrSet<Term, 16> named;
    for (const ir::Variable *variable : variables)
      if (Term value = store.lookup(variable); !value || named.insert(value).second)
        frame.values.set(variable, value);
      else
        hide(frame, variable);
    return frame;
  }

  /// `x = value`, or `x` alone if the value has no other name.
  std::string binding(Frame frame, const ir::Variable &variable, const Store &store) {
    Term value = store.lookup(&variable);
    hide(frame, &variable);
    const std::string text = describe(context, frame, value);
    const bool isOwn = text == "old_" + variable.name ||
                       (text.starts_with("old_") && value->is(prover::Op::Apply) &&
                        value->operands.empty() && value->symbol->name == variable.name);
    return isOwn ? variable.name : variable.name + " = " + text;
  }

  Context &context;
  const Step &before;
  const Step &after;
  std::vector<const ir::Variable *> variables;
  unsigned omittedVariables = 0;
  Frame names;
  Frame oldNames;
};

} // namespace

void recordStep(Context &context, State &state, Range range) {
  state.steps = &logOf(context).steps.emplace_back(stepOf(context, state, state.frame, range));
}

std::shared_ptr<const report::Trace> traceOf(Context &context, const State &state, Range range) {
  const Step entry{.range = context.function.range, .heap = &logOf(context).heaps.front()};
  // A postcondition is proved in a frame without the locals, which are still worth showing.
  Frame last;
  if (state.steps)
    last.values = state.steps->store;
  context.namingFrame(state).values.forEach(
      [&](const ir::Variable *variable, Term value) { last.values.set(variable, value); });
  const Step end = stepOf(context, state, last, range);
  std::vector<const Step *> path;
  for (const Step *step = &end; step; step = step->earlier)
    path.push_back(step);
  // A failure at a clause of a contract is a step of its own, after the statement that led to it.
  if (state.steps && !covers(state.steps->range, range.first))
    path.insert(path.begin(), &end);
  path.push_back(&entry);
  std::ranges::reverse(path);

  auto trace = std::make_shared<report::Trace>();
  const size_t count = path.size() - 1;
  for (size_t index = 0; index < count; ++index) {
    Snapshot after;
    if (index == firstSteps && count > firstSteps + lastSteps) {
      after.skipped = count - firstSteps - lastSteps;
      index += after.skipped;
    }
    const bool isLast = index + 1 == count;
    if (isLast || index == 0)
      after.moment = isLast ? Snapshot::Moment::Failure : Snapshot::Moment::Entry;
    Comparison comparison(context, *path[index], *path[index + 1]);
    after.store = comparison.store();
    after.heap = comparison.heap();
    after.assumptions = comparison.assumptions();
    trace->steps.push_back({isLast ? range : path[index]->range, std::move(after)});
  }
  return trace;
}

} // namespace geist::engine
