#pragma once

#include "audit/facts.h"
#include "clang/options.h"
#include "clang/shim.h"
#include "clang/verdict.h"

namespace geist::frontend {

/// What the annotated program proves and relies on, for the option `emit-facts`.
audit::Unit factsOf(const clang::CompilerInstance &compiler, const ir::Program &program,
                    const Options &options, const Primitives &shim);

/// Adds what holds of any file, annotated or not, and writes the facts.
void writeFacts(clang::CompilerInstance &compiler, const Options &options, const Verdict &verdict,
                audit::Unit unit);

} // namespace geist::frontend
