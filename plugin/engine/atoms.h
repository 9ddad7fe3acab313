#pragma once

#include "engine/heap.h"

namespace geist::engine {

/// An assertion about one chunk, in the same form however it is spelt: `p->f |-> v`, `s_f(p, v)`
/// and `integer(&p->f, v)` are one atom.
struct Atom {
  Shape shape;
  /// Of a predicate: the expression that names it. `shape.predicate` is null while that is open.
  const ir::Expr *predicate = nullptr;
  /// Known from the start, for `|->` and slices. Then `patterns` leaves it out.
  Term address = nullptr;
  /// The first pattern is for the struct that has this field.
  const ir::Field *field = nullptr;
  llvm::SmallVector<const ir::Pattern *, 4> patterns = {};
  const ir::Pattern *fraction = nullptr;
};

Atom atomOf(Context &context, const ir::Instance &instance, Frame &frame);
/// The assertion is an Instance, a Slice, or a PointsTo on a scalar or a ghost field.
Atom atomOf(Context &context, const ir::Assertion &assertion, Frame &frame);
/// Whether the assertion is `|->` on a whole struct or array, which is many chunks.
const ir::PointsTo *asObjectAssertion(const ir::Assertion &assertion);

/// What is known of the atom's chunk before it is found. The frame's scale multiplies the fraction.
Request requestFor(Context &context, const Atom &atom, Frame &frame);
/// Sets the request's amount from a written fraction, which may be null.
void requestFraction(Context &context, const ir::Pattern *fraction, Frame &frame, Request &request);
/// Binds `?f` to the fraction found, or learns the frame's scale from it. Gives what is left to
/// prove.
[[nodiscard]] Term bindFraction(Context &context, State &state, const ir::Pattern *fraction,
                                Term found);
/// Binds the atom's patterns to the chunk, and gives for each the condition under which it matches.
[[nodiscard]] TermList matchAtom(Context &context, const Atom &atom, const Chunk &chunk,
                                 State &state);

/// Performs the memory reads in the assertion's own expressions, for `frame.reads`.
States readOperands(Context &context, State state, const ir::Assertion &assertion);
States readOperands(Context &context, State state, const ir::Instance &instance);

} // namespace geist::engine
