#pragma once

#include "report/location.h"

#include "llvm/ADT/StringRef.h"

namespace geist::syntax {

struct Token {
  enum class Kind : uint8_t {
    Word, ///< An identifier or a keyword.
    Number,
    Character,
    String,
    Punctuator,
    /// Stands for the real statement number `index` of a block, among the block's annotations.
    RealStatement,
    End,
    /// Stands for text that the preprocessor has reported and dropped.
    Error
  };

  Kind kind = Kind::End;
  llvm::StringRef text; ///< As spelt. Lives as long as the Preprocessor.
  Location location;    ///< For a token that a macro gave, where the macro is used.
  unsigned index = 0;
  bool isFromLibrary = false;
};

} // namespace geist::syntax
