#pragma once

namespace clang {
class FunctionDecl;
} // namespace clang

namespace geist::frontend {

/// Whether LLVM's optimizer may take the function for the C library's. It goes by the name and the
/// signature, even if the function is `static` or unknown to Clang's front end.
bool optimizerKnows(const clang::FunctionDecl &function);

} // namespace geist::frontend
