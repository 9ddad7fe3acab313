#pragma once

#include "engine/box_state.h"

namespace geist::engine {

/// {I * H} create_box b = B(v) and_handle h = p(u) {B(b, v) * p(h, b, u)}, with B's permissions.
States createBox(Context &context, State state, const ir::CreateBox &statement, Range range);

/// {B(b, v) * p(h, b, u)} dispose_box B(b, v) and_handle p(h, u) {I * H}
States disposeBox(Context &context, State state, const ir::DisposeBox &statement, Range range);

/// {} create_handle B_handle(b) {B_handle(result, b)}
Results<Term> createHandle(Context &context, State state, const ir::Expr &expression);

/// What a statement has taken from the heap.
struct TakenBox {
  Chunk chunk;
  BoxState box;
  std::vector<Handle> handles;
};
Results<TakenBox> takeBox(Context &context, State state, const ir::BoxChunks &chunks,
                          const char *statement);

/// Produces the invariants of the box and of its handles.
Results<BoxState> openBox(Context &context, State state, const TakenBox &taken, Range origin);

struct Granted {
  const ir::HandleGrant *source;
  Handle handle;
};
/// The handles that the clauses choose on each path.
Results<std::vector<Granted>> evaluateGrants(Context &context, State state,
                                             const ir::BoxClass &type,
                                             llvm::ArrayRef<const ir::HandleGrant *> grants);
/// Trades each handle's invariant for its chunk.
States grantHandles(Context &context, State state, llvm::ArrayRef<Granted> handles,
                    const BoxState &box);

} // namespace geist::engine
