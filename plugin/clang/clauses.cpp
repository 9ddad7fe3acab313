#include "clang/clauses.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::frontend {
namespace {

using check::Tokens;

bool startsWith(Tokens tokens, std::initializer_list<llvm::StringRef> spellings) {
  return !tokens.empty() && llvm::is_contained(spellings, tokens.front().text);
}

int nestingChange(Tokens tokens) {
  if (startsWith(tokens, {"(", "[", "{"}))
    return 1;
  return startsWith(tokens, {")", "]", "}"}) ? -1 : 0;
}

/// Skips the first `last` that is outside all brackets, and what is before it.
Tokens skipThrough(Tokens tokens, llvm::StringRef last) {
  for (int depth = 0; !tokens.empty(); tokens = tokens.drop_front()) {
    depth += nestingChange(tokens);
    if (depth <= 0 && tokens.front().text == last)
      return tokens.drop_front();
  }
  return tokens;
}

Tokens skipTypeArguments(Tokens tokens) {
  int depth = 0;
  do {
    if (startsWith(tokens, {"<"}))
      ++depth;
    else if (startsWith(tokens, {">", ">>"}))
      depth -= static_cast<int>(tokens.front().text.size());
    tokens = tokens.drop_front();
  } while (depth > 0 && !tokens.empty());
  return tokens;
}

/// `: T<types>(arguments), U`, which needs no semicolon.
Tokens skipConformances(Tokens tokens) {
  do {
    tokens = tokens.drop_front(std::min<size_t>(2, tokens.size()));
    if (startsWith(tokens, {"<"}))
      tokens = skipTypeArguments(tokens);
    if (startsWith(tokens, {"("}))
      tokens = skipThrough(tokens, ")");
  } while (startsWith(tokens, {","}));
  return startsWith(tokens, {";"}) ? tokens.drop_front() : tokens;
}

/// Skips nothing where no clause starts.
Tokens skipClause(Tokens tokens, ClauseOwner owner) {
  const bool ofFunction = owner == ClauseOwner::Function;
  if (startsWith(tokens,
                 {"requires", "ensures", "decreases", ofFunction ? "terminates" : "invariant"}))
    return skipThrough(tokens, ";");
  if (ofFunction && startsWith(tokens, {"updates", "atomic", "not_atomic"}))
    return skipThrough(tokens, ";");
  if (ofFunction && startsWith(tokens, {":"}))
    return skipConformances(tokens);
  if (ofFunction && startsWith(tokens, {"nonghost_callers_only"}))
    return tokens.drop_front();
  return tokens;
}

} // namespace

Tokens takeClauses(Tokens &tokens, ClauseOwner owner) {
  const Tokens whole = tokens;
  for (size_t left = 0; left != tokens.size();) {
    left = tokens.size();
    tokens = skipClause(tokens, owner);
  }
  return whole.drop_back(tokens.size());
}

} // namespace geist::frontend
