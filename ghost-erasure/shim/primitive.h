#pragma once

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>

namespace geist::shim {

enum class Operation : uint8_t { Load, Store, Exchange, CompareSwap, Add, Subtract, And, Or, Xor };

enum class Result : uint8_t { None, Old, New, Success };

/// The type of a cell or a result.
struct Scalar {
  enum class Kind : uint8_t { Bool, Integer, Pointer };
  Kind kind = Kind::Integer;
  std::string spelling; ///< Every pointer is `void *`.
  unsigned bits = 0;    ///< In memory.
  bool isSigned = false;
};

/// A function that is one sequentially consistent step on the cell that its first parameter points
/// to. model.h gives its meaning, source.h its C text, and code.h its instructions.
struct Primitive {
  std::string name;
  Operation operation = Operation::Load;
  Scalar cell;
  /// The operand, where no parameter gives it: an increment adds 1.
  std::optional<unsigned> constant;
  Result result = Result::None;
  Scalar resultType;
  /// Where the instruction would wrap, it ends the program and leaves the cell as it is.
  bool aborts = false;

  /// The parameters after the first.
  [[nodiscard]] unsigned operandCount() const;
  [[nodiscard]] bool canOverflow() const;
  /// As in "adds 1, aborts on overflow and returns the old value".
  [[nodiscard]] std::string describe() const;
};

/// What the words in a function's name suggest, as in `atomic_load_int` or `fetchAndAdd`.
struct Hint {
  bool saysAtomic = false;
  std::optional<Operation> operation;
  std::optional<unsigned> constant;
  bool returnsNew = false; ///< It fetches last, as `add_fetch` does.
};

/// Nothing for the name of an ordinary function.
std::optional<Hint> readName(llvm::StringRef name);

} // namespace geist::shim
