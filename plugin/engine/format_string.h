#pragma once

#include "ir/type.h"

#include "llvm/ADT/StringRef.h"

namespace geist::engine {

/// What one conversion of a `printf` or `scanf` format does with its argument.
struct Conversion {
  enum class Kind : uint8_t { Integer, Float, Pointer, String, Character };

  Kind kind;
  unsigned bits = 0; ///< Of the Integer or Float that is passed or stored.
  std::optional<uint64_t> width = {};
  std::string text = {};
};

struct Format {
  std::vector<Conversion> conversions;
  std::string problem; ///< Empty if the format is understood.
};

Format parsePrintFormat(llvm::StringRef text, const ir::Target &target);
Format parseScanFormat(llvm::StringRef text, const ir::Target &target);

} // namespace geist::engine
