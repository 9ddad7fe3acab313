#pragma once

#include "report/location.h"

#include <string>
#include <tuple>
#include <vector>

namespace geist::report {

/// A variable with its value, a chunk or an assumption, in the program's own names.
struct Item {
  /// What the step did to it.
  enum class Change : uint8_t { Kept, Added, Removed };

  std::string text;
  Change change = Change::Kept;

  auto fields() { return std::tie(text, change); }
};

struct Items {
  std::vector<Item> shown;
  unsigned omitted = 0;

  auto fields() { return std::tie(shown, omitted); }
};

/// What holds after a step of a path.
struct Snapshot {
  enum class Moment : uint8_t { Entry, Statement, Failure };

  Moment moment = Moment::Statement;
  unsigned skipped = 0; ///< How many steps are left out just before this one.
  Items store = {};
  Items heap = {};
  Items assumptions = {};

  auto fields() { return std::tie(moment, skipped, store, heap, assumptions); }
};

/// A path from a function's entry to a failure. Its size is bounded, however long the path.
struct Trace {
  struct Step {
    Range range;
    Snapshot after;
  };

  std::vector<Step> steps;
};

} // namespace geist::report
