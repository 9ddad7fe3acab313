#pragma once

#include "ir/type.h"

#include "llvm/ADT/StringRef.h"

namespace geist::engine {

/// What one conversion of a `printf` or `scanf` format does with its argument.
struct Conversion {
  /// An Amount is the `*` of the next conversion.
  enum class Kind : uint8_t { Integer, Float, Pointer, String, Character, Amount };

  Kind kind;
  unsigned bits = 0; ///< Of the Integer or Float that is passed or stored.
  std::optional<uint64_t> width = {};
  std::string text = {};

  // Of `printf` alone.
  unsigned shownBits = 0; ///< Less than `bits` after `h` and `hh`.
  std::optional<uint64_t> precision = {};
  bool takesWidth = false;
  bool takesPrecision = false;
  std::string flags = {};
  std::string before = {}; ///< The plain text since the last conversion.
};

struct Format {
  std::vector<Conversion> conversions;
  std::string after;   ///< The plain text at the end.
  std::string problem; ///< Empty if the format is understood.
};

Format parsePrintFormat(llvm::StringRef text, const ir::Target &target);
Format parseScanFormat(llvm::StringRef text, const ir::Target &target);

} // namespace geist::engine
