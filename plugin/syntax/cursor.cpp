#include "syntax/cursor.h"

#include "syntax/bounds.h"
#include "syntax/keywords.h"
#include "syntax/lexer.h"

#include "llvm/Support/SaveAndRestore.h"

#include <fmt/core.h>

namespace geist::syntax {
namespace {

using llvm::StringRef;

std::string describe(const Token &token) {
  switch (token.kind) {
  case Token::Kind::End: return "the end of the annotation";
  case Token::Kind::RealStatement: return "a C statement";
  default: return quoted(token.text);
  }
}

} // namespace

Cursor::Cursor(llvm::ArrayRef<Token> all, report::Failures &failures)
    : tokens(all), failures(failures) {
  while (!tokens.empty() && tokens.back().kind == Token::Kind::End)
    tokens = tokens.drop_back();
  if (!tokens.empty())
    end.location = tokens.back().location;
  resumeAt(0);
}

const Token &Cursor::peek(size_t ahead) const {
  if (ahead == 0)
    return current;
  return failed || position + ahead >= tokens.size() ? end : tokens[position + ahead];
}

bool Cursor::atName(size_t ahead) const {
  const Token &token = peek(ahead);
  return token.kind == Token::Kind::Word && !isReserved(token.text);
}

Token Cursor::take() {
  Token taken = current;
  if (!atEnd())
    resumeAt(position + 1);
  return taken;
}

void Cursor::resumeAt(size_t target) {
  failed = false;
  position = target;
  current = position < tokens.size() ? tokens[position] : end;
}

void Cursor::expect(StringRef text) {
  if (accept(text) || failed)
    return;
  // What follows a forgotten semicolon is often lines away.
  if (text == ";" && position > 0)
    return fail(rangeOf(previous()), fmt::format("expected ';' after {}, found {}",
                                                 describe(previous()), describe(current)));
  failExpecting(quoted(text));
}

void Cursor::expectClosingAngle() {
  if (!at(">>") && !at(">=") && !at(">>="))
    return expect(">");
  current.text = current.text.drop_front();
}

Name Cursor::acceptName() {
  if (!atName())
    return {};
  Token token = take();
  return {token.text, rangeOf(token)};
}

Name Cursor::expectName(StringRef what) {
  Name name = acceptName();
  if (name.text.empty())
    failExpecting(what);
  return name;
}

Range Cursor::rangeFrom(size_t start) const {
  Location first = start < tokens.size() ? tokens[start].location : end.location;
  return {first, position > start ? previous().location : first};
}

void Cursor::fail(Range range, std::string message, report::Kind kind,
                  std::vector<report::Edit> fix) {
  if (failed)
    return;
  if (!lookingAhead) {
    if (!at(Token::Kind::Error) && lastReported != position)
      failures.add(kind, range, std::move(message)).fix = std::move(fix);
    lastReported = position;
  }
  failed = true;
  current = end;
}

void Cursor::failHere(std::string message) { fail(rangeOf(current), std::move(message)); }

void Cursor::failExpecting(StringRef what, StringRef keyword) {
  if (failed || lookingAhead)
    return fail({}, "");
  bool isInAnnotation = !at(Token::Kind::RealStatement) || position == 0;
  std::vector<report::Edit> fix;
  if (!keyword.empty())
    fix.push_back(
        {rangeOf(current).first, static_cast<uint32_t>(current.text.size()), keyword.str()});
  fail(rangeOf(isInAnnotation ? current : previous()),
       fmt::format("expected {}, found {}{}", what.str(), describe(current), didYouMean(keyword)),
       report::Kind::Syntax, std::move(fix));
}

bool Cursor::lookAhead(llvm::function_ref<bool()> probe) {
  llvm::SaveAndRestore quiet(lookingAhead, true);
  llvm::SaveAndRestore keptPosition(position);
  llvm::SaveAndRestore keptToken(current);
  llvm::SaveAndRestore keptFailure(failed);
  // A probe has its own allowance, so that a limit is reported and never changes what is parsed.
  llvm::SaveAndRestore keptNesting(nesting, 0U);
  return probe() && !failed;
}

Cursor::Nested::Nested(Cursor &cursor) : cursor(cursor) {
  if (++cursor.nesting > maxNesting)
    cursor.fail(rangeOf(cursor.current),
                fmt::format("this annotation is nested more than {} deep", maxNesting),
                report::Kind::Limit);
}

} // namespace geist::syntax
