#pragma once

#include "llvm/Support/Error.h"
#include "llvm/Support/raw_ostream.h"

#include <fmt/core.h>

namespace geist::erasure {

template <typename... Arguments>
llvm::Error failure(fmt::format_string<Arguments...> format, Arguments &&...arguments) {
  return llvm::createStringError(llvm::inconvertibleErrorCode(),
                                 fmt::format(format, std::forward<Arguments>(arguments)...));
}

template <typename... Arguments>
void warn(llvm::raw_ostream &log, fmt::format_string<Arguments...> format,
          Arguments &&...arguments) {
  log << "geist-erase: warning: " << fmt::format(format, std::forward<Arguments>(arguments)...)
      << '\n';
}

} // namespace geist::erasure
