#pragma once

#include "engine/atoms.h"
#include "engine/locate.h"

namespace geist::engine {

/// Why an assertion is consumed, for the message if that fails.
struct Demand {
  Kind kind = Kind::Internal;
  Range site = {};
  /// Completes "... needs", as in "the precondition of".
  const char *role = "";
  std::string_view name = {};
  /// If set, the failure is at the assertion, with this note at the site. Otherwise it is at the
  /// site, in the site's own variables, with a note at the assertion.
  const char *siteNote = nullptr;
  /// Leads the message, as in "to serve as 't', ".
  std::string_view purpose = {};
  /// The chunks will be put back, so `[_]` takes a chunk as it is.
  bool borrows = false;

  /// "the precondition of 'f'"
  [[nodiscard]] std::string subject() const;
  [[nodiscard]] Failure failure(Kind actual, Range conjunct, std::string message) const;
};

/// {h} produce A {h * A}. `origin` is where the program gains the chunks, if not at the assertion.
States produce(Context &context, State state, const ir::Assertion &assertion, Range origin = {});

/// {h * A} consume A {h}. If `taken` is given, it hears of each chunk on each path.
using Taken = llvm::function_ref<void(State &, const Chunk &)>;
States consume(Context &context, State state, const ir::Assertion &assertion, const Demand &demand,
               Taken taken = nullptr);

/// Consumes one chunk, with any fraction if none is written.
Results<Chunk> consumeAtom(Context &context, State state, const Atom &atom, Range range,
                           const Demand &demand);

/// Assumes that `value` is built by the constructor. False if it plainly is not.
bool enterCase(Context &context, State &state, Term value, const ir::PureFunction &constructor,
               llvm::ArrayRef<const ir::Variable *> variables, Range range);

/// Follows each case of a switch that the path allows, with its variables bound.
template <class Body, class Rule>
auto forEachCase(Context &context, const State &state, Term value,
                 const std::vector<ir::Case<Body>> &cases, Rule rule) {
  decltype(rule(State{}, *cases.front().body)) all;
  for (const auto &alternative : cases) {
    State side = state;
    if (enterCase(context, side, value, *alternative.constructor, alternative.variables,
                  alternative.range))
      append(all, rule(std::move(side), *alternative.body));
  }
  return all;
}

} // namespace geist::engine
