#pragma once

#include "ghost-erasure/erase.h"

#include "llvm/Support/raw_ostream.h"

namespace geist::erasure {

/// Compares the request's two sources, an annotated file or tree and the shipped one, token for
/// token. Writes the first difference of each file to `out`, and tells whether there was any.
llvm::Expected<bool> reportDrift(const Request &request, llvm::raw_ostream &out);

} // namespace geist::erasure
