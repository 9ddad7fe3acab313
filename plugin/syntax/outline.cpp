#include "syntax/outline.h"

#include "syntax/keywords.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace geist::syntax {
namespace {

using llvm::StringRef;
using Kind = Section::Kind;

/// Whether `test` holds for the text before and after some `c`.
template <class Test> bool anyAt(StringRef text, char c, Test test) {
  for (size_t at = text.find(c); at != StringRef::npos; at = text.find(c, at + 1))
    if (test(text.take_front(at), text.drop_front(at + 1)))
      return true;
  return false;
}

bool hasPlainLines(StringRef file) {
  const auto opensComment = [](StringRef, StringRef after) { return after.starts_with("*"); };
  const auto splices = [](StringRef, StringRef after) {
    return after.empty() || llvm::isSpace(after.front());
  };
  const auto mayHideLines = [](StringRef before, StringRef after) {
    const StringRef line = before.substr(before.rfind('\n') + 1);
    return line.empty() ? !after.starts_with("include") : !line.contains("//");
  };
  return !anyAt(file, '/', opensComment) && !anyAt(file, '\\', splices) &&
         !anyAt(file, '#', mayHideLines);
}

StringRef firstWord(StringRef text) {
  size_t length = 0;
  while (length < text.size() && (llvm::isAlnum(text[length]) || text[length] == '_'))
    ++length;
  return text.take_front(length);
}

/// Empty if the line goes on with the section before it.
std::optional<Kind> sectionStartedBy(StringRef line) {
  if (line.front() == '#')
    return Kind::Other;
  const StringRef word = firstWord(line);
  if (word == "lemma_auto")
    return Kind::AutoLemma;
  // Before a parenthesis, `fixpoint` and `predicate` are types.
  if (word.empty() || !line.substr(word.size()).starts_with(" ") ||
      !llvm::is_contained(declarationKeywords(), word))
    return std::nullopt;
  return llvm::StringSwitch<Kind>(word)
      .Case("inductive", Kind::Inductive)
      .Cases("fixpoint", "predicate", "predicate_ctor", Kind::Value)
      .Case("lemma", Kind::Lemma)
      .Case("extern", Kind::Extern)
      .Default(Kind::Other);
}

/// Finds the names in the head of a declaration.
class Head {
public:
  explicit Head(Section &section) : section(section), rest(section.text) {}

  /// False if the head is not of a plain form.
  bool read() {
    takeWord();
    if (section.kind == Kind::AutoLemma && rest.starts_with("(") && !readTrigger())
      return false;
    while (const std::optional<StringRef> word = nextWord())
      if (depth == 0)
        take(*word);
    if (section.kind == Kind::Inductive)
      return rest.starts_with(";");
    section.names = {name};
    return hasParameters;
  }

private:
  StringRef takeWord() {
    const StringRef word = firstWord(rest);
    rest = rest.drop_front(word.size());
    return word;
  }

  void take(StringRef word) {
    if (section.kind == Kind::Inductive)
      section.names.push_back(word);
    else
      name = word == "fixpoint" || word == "predicate" ? "" : word;
  }

  bool readTrigger() {
    do {
      if (const StringRef word = takeWord(); !word.empty() && rest.starts_with("("))
        section.trigger.push_back(word);
      if (rest.empty() || rest.front() == '/')
        return false;
      depth += (rest.front() == '(' ? 1 : 0) - (rest.front() == ')' ? 1 : 0);
      rest = rest.drop_front();
    } while (depth > 0);
    return true;
  }

  /// Empty at the parameters, and at anything else that is no part of a type or a name.
  std::optional<StringRef> nextWord() {
    for (; !rest.empty(); rest = rest.drop_front()) {
      if (const StringRef word = takeWord(); !word.empty())
        return word;
      const char next = rest.front();
      hasParameters = next == '(' && depth == 0 && !name.empty();
      if (hasParameters || (!llvm::isSpace(next) && !StringRef("()<>*,=|").contains(next)))
        break;
      depth += (next == '(' || next == '<' ? 1 : 0) - (next == ')' || next == '>' ? 1 : 0);
    }
    return std::nullopt;
  }

  Section &section;
  StringRef rest;
  StringRef name; ///< The last word outside all brackets.
  int depth = 0;
  bool hasParameters = false;
};

} // namespace

std::vector<Section> outline(StringRef file) {
  std::vector<Section> sections{{.text = file}};
  if (!hasPlainLines(file))
    return sections;
  for (StringRef rest = file; !rest.empty(); rest = rest.split('\n').second) {
    if (llvm::isSpace(rest.front()))
      continue;
    Section &open = sections.back();
    const size_t offset = rest.data() - open.text.data();
    if (const std::optional<Kind> kind = sectionStartedBy(rest)) {
      open.text = open.text.take_front(offset);
      sections.push_back({*kind, rest});
    } else if (rest.front() == '{' && (open.kind == Kind::Lemma || open.kind == Kind::AutoLemma)) {
      open.proof = std::min(open.proof, offset);
    }
  }
  for (Section &section : sections)
    if (section.kind != Kind::Other && !Head(section).read())
      section = {.text = section.text};
  return sections;
}

} // namespace geist::syntax
