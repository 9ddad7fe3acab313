#pragma once

#include <cstdint>

namespace geist {

/// A position in a source file, as Clang encodes it. Adding n moves n bytes along the same file.
struct Location {
  uint32_t raw = 0;

  [[nodiscard]] bool isValid() const { return raw != 0; }
  [[nodiscard]] Location advanced(uint32_t bytes) const { return {raw + bytes}; }
  bool operator==(const Location &) const = default;
};

/// Where a construct stands. `last` is the start of its last token, and may be invalid.
struct Range {
  Location first;
  Location last;

  bool operator==(const Range &) const = default;
};

} // namespace geist
