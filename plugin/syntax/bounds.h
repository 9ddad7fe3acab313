#pragma once

// Past any of these an annotation is rejected with geist-limit.

#include <cstddef>

namespace geist::syntax {

/// Brackets, statements, prefix operators and macro calls inside one another.
constexpr unsigned maxNesting = 256;
/// The height of an expression's tree. `a + b + c` has 3. `&*&` adds 1 however long the chain.
constexpr unsigned maxExpressionDepth = 1000;
constexpr unsigned maxIncludeDepth = 200;
/// Files included by one annotation, directly or not.
constexpr unsigned maxInclusions = 10'000;
/// The tokens that macros may read and write within one annotation and the files it includes.
constexpr size_t maxExpansionSize = 1'000'000;
/// The digits of a number, and the size of its exponent.
constexpr unsigned maxDigits = 2000;

} // namespace geist::syntax
