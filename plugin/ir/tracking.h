#pragma once

#include "ir/declaration.h"

namespace geist::ir {

/// The declarations of `tracked_fields.gh` for one tracked field.
struct Tracking {
  const Field *field = nullptr;
  const Predicate *pointsTo = nullptr; ///< What `source->field |-> target` stands for.
  const Predicate *sources = nullptr;
  const Function *member = nullptr;
  const Function *null = nullptr;
  const Function *unlink = nullptr;
  const Function *link = nullptr;
  const Function *apart = nullptr;
  const Function *setsApart = nullptr;
};

/// Those for the bulk permission on another field of the same struct.
struct Bulk {
  const Predicate *each = nullptr;
  const Function *member = nullptr;
  const Function *take = nullptr;
  const Function *put = nullptr;
};

/// Whether the field is the ghost one that stands for a set of sources. No program can name it.
inline bool isSourceSet(const Field &field) { return field.tracking && !field.isTracked; }

} // namespace geist::ir
