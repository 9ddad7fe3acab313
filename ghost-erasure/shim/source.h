#pragma once

#include "ghost-erasure/output.h"
#include "ghost-erasure/shim/primitive.h"

#include <map>

namespace geist::shim {

/// The C11 text of each function, by its name.
using Definitions = std::map<std::string, std::string>;

Definitions define(llvm::ArrayRef<Primitive> primitives);

/// A translation unit that needs only the C library.
std::string print(const Definitions &definitions);
/// Undoes `print`.
Definitions parse(llvm::StringRef text);

/// Writes all of the file or none. It replaces nothing but an earlier shim or an empty file, and
/// never one of `inputs`.
llvm::Error write(const erasure::Path &path, const Definitions &definitions,
                  llvm::ArrayRef<erasure::Path> inputs);

} // namespace geist::shim
