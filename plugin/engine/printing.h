#pragma once

#include "engine/context.h"
#include "engine/format_string.h"

namespace geist::engine {

/// What one conversion of a `printf` format is given.
struct Printed {
  Term value = nullptr;
  /// Of `%s`: its characters. Null if nothing is known of them.
  Term text = nullptr;
  /// Null if the format gives none. A negative precision counts as none.
  Term width = nullptr;
  Term precision = nullptr;
};

/// The characters that a format yields, without a final NUL.
struct Output {
  Term text;
  Term length;
  bool mayHoldNul = false;
};

/// Exact for plain text, `%s`, `%c` and constants. For the rest, `state` learns bounds on the
/// length.
Output outputOf(Context &context, State &state, const Format &format,
                llvm::ArrayRef<Printed> arguments);

} // namespace geist::engine
