#pragma once

#include "engine/doubts.h"

namespace geist::engine {

/// Whether a quoted part of the message has the variable or place as a whole operand.
bool mentions(std::string_view message, std::string_view name);
/// Whether the term is a value of which only the path tells anything.
bool isUnknown(Term term);
bool sharesUnknown(Term one, Term other);

/// The assignments that gave the values in the condition, newest first.
std::vector<const Write *> writesBehind(Context &context, const Doubt &doubt);
std::string placeOf(const Write &write);
report::Note noteOn(const Write &write);

} // namespace geist::engine
