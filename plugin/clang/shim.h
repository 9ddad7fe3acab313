#pragma once

#include "ghost-erasure/shim/primitive.h"
#include "clang/options.h"

namespace clang {
class CompilerInstance;
} // namespace clang

namespace geist::frontend {

using Primitives = std::vector<shim::Primitive>;

/// The definitions that this file needs. Adds a message for each that cannot be given.
Primitives chooseShim(clang::CompilerInstance &compiler, ir::Program &program,
                      const Options &options, std::vector<report::Failure> &messages);

/// Puts them where the options say: in a C file, or in the code that Clang is about to generate.
void deliverShim(clang::CompilerInstance &compiler, const Options &options,
                 const Primitives &primitives);

} // namespace geist::frontend
