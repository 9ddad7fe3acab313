#pragma once

#include "ghost-erasure/erase.h"
#include "ghost-erasure/shim/source.h"

namespace geist::shim {

/// Whether a source or a header may give a contract to a primitive. It errs towards yes.
bool mayDeclarePrimitive(llvm::StringRef text);

/// Has the plugin choose the definitions for each source. Clang prints its messages.
llvm::Expected<Definitions> collect(const erasure::Request &request,
                                    llvm::ArrayRef<std::string> flags);

} // namespace geist::shim
