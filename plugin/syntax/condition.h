#pragma once

#include "syntax/expander.h"

namespace geist::syntax {

/// The truth of what follows `#if` or `#elif`, by C's rules. False if an error is reported.
bool evaluateCondition(llvm::ArrayRef<Lexeme> condition, MacroTable &macros, Expander &expander,
                       report::Failures &failures);

} // namespace geist::syntax
