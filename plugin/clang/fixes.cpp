#include "clang/fixes.h"

#include "clang/diagnostics.h"
#include "clang/source.h"

#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringExtras.h"

#include <fmt/core.h>

#include <set>

namespace geist::frontend {
namespace {

using engine::Repair;
using llvm::StringRef;
using report::Failure;
using report::Kind;
using Edits = std::vector<report::Edit>;
using Words = llvm::ArrayRef<Text::Word>;

StringRef identifierAt(StringRef text) {
  return text.take_while([](char letter) { return llvm::isAlnum(letter) || letter == '_'; });
}

bool isQuotedIn(const Failure &failure, StringRef word) {
  const StringRef message = failure.message;
  return !word.empty() &&
         (message.contains("'" + word.str() + "'") || message.contains("'#" + word.str() + "'"));
}

/// What follows the parentheses that `words` starts with. Nothing if it starts otherwise.
Words afterParentheses(Words words) {
  words = words.drop_while(Text::isComment);
  if (words.empty() || words.front() != "(")
    return {};
  for (int depth = 0; !words.empty(); words = words.drop_front()) {
    depth += static_cast<int>(words.front() == "(") - static_cast<int>(words.front() == ")");
    if (depth == 0)
      return words.drop_front();
  }
  return {};
}

/// Whether a statement of a block may start at `position`.
bool followsStatement(const Text &text, const char *position) {
  if (text.isInComment(position)) {
    const char *opener = text.wordsFrom(position).front().begin();
    const StringRef before = StringRef(opener, position - opener).rtrim();
    return StringRef(";{}@").contains(before.back());
  }
  Words before = text.wordsBefore(position);
  for (; !before.empty() && Text::isComment(before.back()); before = before.drop_back())
    // Such an annotation may belong to the statement that follows it.
    if (before.back().contains("step()") || before.back().contains("atomically") ||
        before.back().contains("with_update"))
      return false;
  return !before.empty() && llvm::is_contained({";", "{", "}", ":"}, before.back());
}

Edits inserting(const Text &text, const char *position, const std::string &code) {
  std::string indentation = text.indentationAround(position).str();
  if (*position == '}' && !text.isInComment(position)) {
    // As deep as what the block has already.
    const Text::Word last = text.wordsBefore(position).back();
    indentation = text.indentationAround(last.begin()).str() + (last == "{" ? "    " : "");
  }
  return {text.annotating(position, code, indentation)};
}

/// For a `return` that is the whole body of another statement.
Edits bracing(const Text &text, const char *position, const std::string &code) {
  const Words statement = text.wordsFrom(position);
  if (!llvm::is_contained({")", "else"}, text.wordsBefore(position).back()))
    return {};
  const Text::Word *end = llvm::find_if(
      statement, [](Text::Word word) { return llvm::is_contained({";", "{", "#"}, word); });
  if (end == statement.end() || *end != ";" || statement.front() != "return")
    return {};
  return {text.replacing({position, 0}, "{ /*@ " + code + " @*/ "),
          text.replacing(end->take_back(0), " }")};
}

Edits removing(const Text &text, Range range) {
  const char *first = text.at(range.first);
  if (range.last.raw < range.first.raw || *text.at(range.last) != ';')
    return {};
  const StringRef statement = text.from(first).take_front(range.last.raw - range.first.raw + 1);
  if (!llvm::is_contained({"open", "close"}, identifierAt(statement)) || statement.contains('@') ||
      !followsStatement(text, first))
    return {};
  const StringRef line = text.lineAround(first);
  StringRef rest = line.trim();
  rest.consume_front("//@");
  return {text.replacing(rest.ltrim() == statement ? line : statement, "")};
}

/// The fix becomes that of a note, for the user to judge.
void leaveToUser(Failure &failure, std::string message) {
  failure.note({failure.fix.front().start, {}}, std::move(message));
}

} // namespace

const Text *Fixes::textAround(Location location) {
  const clang::SourceLocation place = toClang(location);
  if (place.isInvalid() || !place.isFileID() || sources.isInSystemHeader(place))
    return nullptr;
  const clang::FileID file = sources.getFileID(place);
  if (!sources.getFileEntryRefForID(file))
    return nullptr;
  return &texts.try_emplace(file, sources, file, language).first->second;
}

bool Fixes::offer(const Repair &repair, Failure &failure) {
  const Text *text = textAround(repair.where.first);
  if (!text)
    return false;
  const char *position = text->at(repair.where.first);
  if (repair.kind == Repair::Kind::Remove)
    failure.fix = removing(*text, repair.where);
  else if (followsStatement(*text, position))
    failure.fix = inserting(*text, position, repair.text);
  else
    failure.fix = bracing(*text, position, repair.text);
  if (failure.fix.empty())
    return false;
  // Clang does not print a fix that spans lines, so a note says what it is.
  if (repair.isDoubtful)
    leaveToUser(failure, fmt::format("free it or give it back; only if it is never to be "
                                     "released, write '{}'",
                                     repair.text));
  else
    failure.note({repair.where.first, repair.where.first},
                 repair.kind == Repair::Kind::Remove
                     ? "the proof gets past this point without this statement"
                     : fmt::format("write '{}' before this", repair.text));
  return true;
}

void Fixes::addContract(Failure &failure) {
  const Location name = (failure.notes.empty() ? failure.range : failure.notes.front().range).first;
  const Text *text = textAround(name);
  if (!text || !isQuotedIn(failure, identifierAt(text->from(text->at(name)))))
    return;
  const char *position = text->at(name);
  const Words rest =
      afterParentheses(text->wordsFrom(position).drop_front()).drop_while(Text::isComment);
  if (!rest.empty() && rest.front() == "{") {
    failure.fix = {text->annotating(rest.front().begin(), {"requires true;", "ensures true;"},
                                    text->indentationAround(rest.front().begin()))};
  } else if (!rest.empty() && rest.front() == ";") {
    // Nothing checks the contract of a prototype.
    failure.fix = {
        text->replacing(rest.front().take_back(0), " /*@ requires true; ensures true; @*/")};
    leaveToUser(failure, "a contract here is trusted, so it must say all that the function needs");
  }
}

void Fixes::addInvariant(Failure &failure) {
  // That of a `goto` loop goes after the label, where the first note is.
  const bool isOfLabel = StringRef(failure.message).contains("'goto'") && !failure.notes.empty();
  const Location head = (isOfLabel ? failure.notes.front().range : failure.range).first;
  const Text *text = textAround(head);
  if (!text || text->isInComment(text->at(head)))
    return;
  const Words words = text->wordsFrom(text->at(head));
  Words rest;
  if (words.size() > 2 && isOfLabel && words[1] == ":")
    rest = words.drop_front(2);
  else if (!words.empty() && words.front() == "do")
    rest = words.drop_front();
  else if (!words.empty() && llvm::is_contained({"while", "for"}, words.front()))
    rest = afterParentheses(words.drop_front());
  rest =
      rest.drop_while([](Text::Word word) { return Text::isComment(word) && !word.contains('@'); });
  if (!rest.empty() && rest.front() != "#")
    failure.fix = {text->annotating(rest.front().begin(), {"invariant true;"},
                                    text->indentationAround(rest.front().begin()))};
}

/// A name that came out of a macro has the place of the macro's use.
bool Fixes::replacesQuotedWord(const Failure &failure) {
  const report::Edit &edit = failure.fix.front();
  const Text *text = textAround(edit.start);
  if (!text || !text->isInComment(text->at(edit.start)))
    return false;
  const StringRef word = identifierAt(text->from(text->at(edit.start)));
  return word.size() == edit.length && isQuotedIn(failure, word);
}

void Fixes::complete(std::vector<Failure> &failures) {
  std::set<uint32_t> edited;
  for (Failure &failure : failures) {
    if (failure.kind == Kind::NoContract || failure.kind == Kind::Unchecked)
      addContract(failure);
    else if (failure.kind == Kind::NoInvariant)
      addInvariant(failure);
    else if (!failure.fix.empty() && severityOf(failure.kind) == report::Severity::Malformed &&
             !replacesQuotedWord(failure))
      failure.fix.clear();
    // Many calls may miss one contract, which must be written once.
    if (!failure.fix.empty() && !leavesFixToUser(failure) &&
        !edited.insert(failure.fix.front().start.raw).second)
      failure.fix.clear();
  }
}

} // namespace geist::frontend
