// Passing over what is malformed or not supported.

#include "syntax/grammar.h"
#include "syntax/keywords.h"
#include "syntax/lexer.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::syntax {
namespace {

using llvm::StringRef;

/// 1 for an opening bracket, -1 for a closing one, and otherwise 0.
int depthChange(const Token &token, StringRef opening = "([{", StringRef closing = ")]}") {
  if (token.kind != Token::Kind::Punctuator)
    return 0;
  return int(opening.contains(token.text.front())) - int(closing.contains(token.text.front()));
}

} // namespace

/// From an opening bracket to the one that closes it.
void Grammar::skipBracketed() {
  Token opening = peek();
  if (depthChange(opening) != 1)
    return failExpecting("'('");
  int depth = 0;
  do
    depth += depthChange(take());
  while (depth > 0 && !atEnd());
  if (depth > 0)
    fail(rangeOf(opening), "this " + quoted(opening.text) + " is never closed");
}

/// Up to a `;`.
void Grammar::skipConstruct() {
  while (!atEnd() && !at(";") && depthChange(peek()) >= 0) {
    if (depthChange(peek()) == 0)
      take();
    else
      skipBracketed();
  }
  expect(";");
}

/// Stands for the tokens from `start` on, and keeps the real statements among them.
const Stmt *Grammar::skipped(Stmt::Kind kind, size_t start, StringRef construct) {
  List<const Stmt *> children;
  for (const Token &token : tokensFrom(start))
    if (token.kind == Token::Kind::RealStatement)
      children.push_back(realStatement(token));
  Stmt *result = statementNode(kind, start, children);
  result->text = construct;
  return result;
}

/// After a failure in what began at `start`: goes to the first boundary that is neither before the
/// failure nor inside braces, and always forward.
void Grammar::recover(size_t start, llvm::function_ref<bool()> atBoundary) {
  size_t failure = here();
  resumeAt(start);
  int depth = 0;
  do
    depth = std::max(0, depth + depthChange(take(), "{", "}"));
  while (!atEnd() && (here() < failure || depth > 0 || !atBoundary()));
}

void Grammar::recoverStatement(size_t start) {
  size_t failure = here();
  resumeAt(start);
  bool hasBody = at("if") || at("while") || at("do") || at("for");
  // The semicolons in the head of a `for` end nothing.
  if (accept("for") && at("(")) {
    lookAhead([&] {
      skipBracketed();
      failure = hasFailed() ? failure : std::max(failure, here());
      return true;
    });
  }
  resumeAt(failure);
  recover(start, [&] {
    if (at(Token::Kind::RealStatement) || at("}") || at("case") || at("default"))
      return true;
    if (!hasBody && !at("switch") && llvm::is_contained(statementKeywords(), peek().text))
      return true;
    bool hasEnded = previous().text == ";" || previous().text == "}" ||
                    (previous().kind == Token::Kind::Error && here() == start + 1);
    return here() > failure && hasEnded && !at(")") && !at(",") && !at("else");
  });
}

} // namespace geist::syntax
