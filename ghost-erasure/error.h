#pragma once

#include "llvm/Support/Error.h"

#include <fmt/core.h>

namespace geist::erasure {

template <typename... Arguments>
llvm::Error failure(fmt::format_string<Arguments...> format, Arguments &&...arguments) {
  return llvm::createStringError(llvm::inconvertibleErrorCode(),
                                 fmt::format(format, std::forward<Arguments>(arguments)...));
}

} // namespace geist::erasure
