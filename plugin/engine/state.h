#pragma once

#include "engine/store.h"
#include "prover/prover.h"

#include <array>
#include <memory>

namespace geist::engine {

using prover::Sort;
using prover::Term;
using TermList = llvm::SmallVector<Term, 4>;
using SortList = llvm::SmallVector<Sort, 2>;
using TypeBindings = llvm::SmallVector<std::pair<const ir::Type *, Sort>, 2>;

/// What a chunk is a chunk of. The arguments of a Cell are its address and value, and those of a
/// Slice its start, count and values.
struct Shape {
  enum class Kind : uint8_t { Predicate, Cell, Slice };

  Kind kind = Kind::Predicate;
  /// The memory may be uninitialized, and its values are options.
  bool isOptional = false;
  Term predicate = nullptr;
  /// Of a precise predicate: how many arguments determine the others.
  std::optional<unsigned> inputs = {};
  const ir::Type *cell = nullptr;
  const ir::Field *ghostField = nullptr;
  /// Of a C function type's `is_T`: its type arguments where the program spells them out.
  llvm::ArrayRef<const ir::Type *> writtenTypes = {};

  static Shape ofCell(const ir::Type *type, bool isOptional, const ir::Field *field = nullptr) {
    return {Kind::Cell, isOptional, nullptr, 1, type, field && field->isGhost ? field : nullptr};
  }
  static Shape ofSlice(const ir::Type *type, bool isOptional) {
    return {Kind::Slice, isOptional, nullptr, 2, type};
  }
  static Shape ofPredicate(Term predicate, std::optional<unsigned> inputs) {
    return {Kind::Predicate, false, predicate, inputs};
  }

  [[nodiscard]] bool is(Kind other) const { return kind == other; }
  [[nodiscard]] bool isMemory() const { return kind != Kind::Predicate; }
  /// Whether both are memory with one type of cell. All pointers are one type.
  [[nodiscard]] bool hasCellsOf(const Shape &other) const {
    return isMemory() && other.isMemory() && ghostField == other.ghostField &&
           (cell == other.cell ||
            (cell->is(ir::Type::Kind::Pointer) && other.cell->is(ir::Type::Kind::Pointer)));
  }
};

/// How many `open`s lie between a chunk and the first chunk of the function's precondition.
/// A recursive call on a deeper chunk terminates.
using Depth = std::optional<unsigned>;

/// A fraction, always positive, of a resource.
struct Chunk {
  Shape shape;
  Term fraction = nullptr;
  TermList arguments;
  Range origin = {}; ///< Where this path got it.
  Depth depth = {};
  /// Grows with every chunk that is added or changed.
  unsigned serial = 0;
  /// The serial that it entered the heap with.
  unsigned birth = 0;

  [[nodiscard]] Term address() const { return arguments.front(); }
  [[nodiscard]] Term count() const { return arguments[1]; }
  [[nodiscard]] Term value() const { return arguments.back(); }
};

/// The store of a function body, or of one use of a contract, predicate or fixpoint.
struct Frame {
  /// A variable in memory maps to its address. One without a value is absent.
  Store values;
  TypeBindings types;
  /// Multiplies each fraction in an assertion. Null stands for 1.
  Term scale = nullptr;
  /// An Open scale is told by the first chunk that is consumed.
  enum class Scaling : uint8_t { Given, Open, Inferred } scaling = Scaling::Given;
  /// Given to produced chunks: to the first alone if it is 0.
  Depth producedDepth;
  /// Of the first chunk that was consumed.
  std::optional<Depth> consumedDepth;
  /// What the memory reads in the assertion at hand gave.
  llvm::SmallVector<std::pair<const ir::Expr *, Term>, 0> reads;
  Term thread = nullptr; ///< `currentThread`, if it is not that of the function.

  /// Without what an assertion under way has left in it.
  [[nodiscard]] Frame variablesOnly() const {
    Frame plain;
    plain.values = values;
    plain.types = types;
    plain.thread = thread;
    return plain;
  }
};

/// A step of a path's history, newest first. No proof rests on it.
struct Event {
  enum class Kind : uint8_t { Assumed, Denied, Remark, GaveUp, Joined };
  struct Join {
    const ir::Stmt *statement;
    Term takesLeft;
    std::array<const Event *, 2> sides; ///< Their histories, which meet at `earlier`.
  };

  Kind kind;
  Range range;
  const ir::Expr *condition = nullptr; ///< Assumed or Denied.
  std::string text = {};               ///< A Remark, or how the chunk was given up.
  std::optional<Chunk> chunk = {};
  Join join = {};
  const ir::Stmt *statement = nullptr; ///< The one under way.
  const Event *earlier = nullptr;
};

/// Memory that was live at some point of a path, so that pointers into it may be formed.
struct Region {
  Term start;
  Term bytes;
  const Region *earlier;
};

/// Real code that runs while an invariant is open, or the body of an `atomic` function.
struct Section {
  Range start;
  bool isFunction;
  std::vector<Chunk> owned; ///< The heap at its start.
  Range step = {};          ///< Its atomic step, once that is taken.
  /// See `keepBeyondSection`.
  Term kept = nullptr;
  const ir::Expr *keptPlace = nullptr;
};

struct Step;
struct Write;

/// One path of the symbolic execution. A rule takes a state and gives those that follow it: several
/// if it branches, and none if the path is dead or has failed.
struct State {
  Frame frame;
  std::vector<Chunk> heap; ///< Newest last.
  prover::Path path = nullptr;
  const Event *history = nullptr;
  const Region *regions = nullptr;
  bool isJoined = false; ///< It stands for several paths.
  std::shared_ptr<const Section> section = nullptr;
  const Step *steps = nullptr;   ///< The newest, if a report is to show them. See trace.h.
  const Write *writes = nullptr; ///< See doubts.h.

  [[nodiscard]] bool isCutOff() const { return path && path->fact->is(prover::Op::False); }
  /// The same path, owning nothing and with no variables.
  [[nodiscard]] State bare() const {
    return {.frame = {},
            .heap = {},
            .path = path,
            .history = history,
            .regions = regions,
            .isJoined = isJoined,
            .steps = steps,
            .writes = writes};
  }
};

/// Where paths began that have since forked.
struct Origin {
  prover::Path path;
  const Event *history;
  const Region *regions;
};

using States = std::vector<State>;

template <class Value> struct With {
  State state;
  Value value;
};
template <class Value> using Results = std::vector<With<Value>>;

template <class Item> std::vector<Item> just(Item item) {
  std::vector<Item> items;
  items.push_back(std::move(item));
  return items;
}

template <class Value> Results<Value> just(State state, Value value) {
  return just(With<Value>{std::move(state), std::move(value)});
}

template <class Item> void append(std::vector<Item> &items, std::vector<Item> more) {
  if (items.empty())
    items = std::move(more);
  else
    items.insert(items.end(), std::make_move_iterator(more.begin()),
                 std::make_move_iterator(more.end()));
}

/// Runs the rule `next` on each of `states`, and gathers what follows.
template <class Rule> auto then(States &&states, Rule next) {
  decltype(next(State{})) all;
  for (State &state : states)
    append(all, next(std::move(state)));
  return all;
}

template <class Value, class Rule> auto then(Results<Value> &&results, Rule next) {
  decltype(next(State{}, Value{})) all;
  for (With<Value> &result : results)
    append(all, next(std::move(result.state), std::move(result.value)));
  return all;
}

template <class Value> States statesOf(Results<Value> results) {
  return then(std::move(results),
              [](State state, const Value &) { return just(std::move(state)); });
}

template <class Value> Results<Value> withValue(States states, Value value) {
  return then(std::move(states), [&](State state) { return just(std::move(state), value); });
}

inline State &stateOf(State &state) { return state; }
template <class Value> State &stateOf(With<Value> &result) { return result.state; }

} // namespace geist::engine
