#pragma once

#include "report/location.h"

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace geist::report {

enum class Kind : uint8_t {
#define GEIST_KIND(name, id, severity) name,
#include "report/kinds.def"
};

enum class Severity : uint8_t { Malformed, Proof, Advice };

std::string_view idOf(Kind kind);
Severity severityOf(Kind kind);

/// Part of a repair: `text` takes the place of `length` bytes.
struct Edit {
  Location start;
  uint32_t length = 0;
  std::string text;
};

struct Trace;

struct Note {
  Range range;
  std::string message;
};

/// One diagnostic. The message starts in lower case, and has neither a full stop nor the id.
struct Failure {
  Kind kind;
  Range range;
  std::string message;
  std::vector<Note> notes;
  /// A repair that is certain. All of its edits belong together.
  std::vector<Edit> fix = {};
  /// The path that failed, if a report is to show it.
  std::shared_ptr<const Trace> trace = nullptr;

  Failure &note(Range where, std::string text);
};

/// Failures in the order in which they were found.
class Failures {
public:
  /// The result is valid until the next `add`.
  Failure &add(Kind kind, Range range, std::string message);
  [[nodiscard]] size_t size() const { return failures.size(); }
  [[nodiscard]] bool empty() const { return failures.empty(); }
  /// Whether `take` would count it as one that is there.
  [[nodiscard]] bool contains(const Failure &failure) const;
  /// Empties the list. Failures with the same kind, place and message come out once.
  std::vector<Failure> take();

private:
  std::vector<Failure> failures;
};

} // namespace geist::report
