// Finds comments that miss being an annotation by a slip in their delimiters. Documentation uses
// `@` too, so the text must also read as ghost code.

#include "syntax/misspelling.h"

#include "syntax/keywords.h"
#include "syntax/preprocessor.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace geist::syntax {
namespace {

using llvm::StringRef;

StringRef firstWord(StringRef text) {
  return text.take_while([](char c) { return llvm::isAlnum(c) || c == '_'; });
}

bool startsGhostCode(StringRef word) {
  return isGhostKeyword(word) || llvm::is_contained(declarationKeywords(), word) ||
         !nearest(word, clauseKeywords()).empty();
}

bool hasGhostOperator(StringRef text) { return text.contains("&*&") || text.contains("|->"); }

/// Such as `requires` alone, whose assertion follows on the next line.
bool isBareClause(StringRef word, StringRef rest) {
  return llvm::is_contained(clauseKeywords(), word) &&
         (rest.empty() || rest == "true" || rest == "false" || rest == "emp");
}

/// Whether text that no other tool has a use for reads as ghost code.
bool isGhostCode(StringRef text) {
  const StringRef word = firstWord(text);
  const StringRef rest = text.drop_front(word.size()).ltrim();
  if (hasGhostOperator(text) || isBareClause(word, rest) || text == "truncating")
    return true;
  if (text.starts_with("#include"))
    return text.contains(".gh");
  if (startsGhostCode(word))
    return text.ends_with(";") || text.ends_with("{") || text.ends_with("}");
  return !word.empty() && rest.starts_with("(") && text.ends_with(");");
}

/// Whether `text`, which stands directly after an `@`, may be a command of a documentation tool.
bool mayBeCommand(StringRef opener, StringRef text) {
  const StringRef word = firstWord(text);
  if (text.starts_with("#"))
    return false;
  // gtk-doc and kernel-doc describe a member as `@close: ...`.
  if (!startsGhostCode(word) || word == "typedef" || word == "extern" ||
      text.substr(word.size()).starts_with(":"))
    return true;
  const bool isDocumentation = !opener.empty() && !llvm::isSpace(opener.front());
  return isDocumentation && !hasGhostOperator(text) &&
         (llvm::isSpace(opener.back()) || word == "invariant");
}

/// A backslash at the end of a `//` comment makes the next line a part of it.
bool swallowsAnnotation(StringRef comment) {
  const StringRef next = comment.split('\n').second.ltrim();
  return comment.starts_with("//") && !next.empty() && isAnnotation(next);
}

} // namespace

std::optional<StringRef> misspelling(StringRef comment) {
  if (!comment.contains('@'))
    return std::nullopt;
  if (swallowsAnnotation(comment))
    return "remove the backslash, which joins the next line to this comment";

  const bool isLine = comment.starts_with("//");
  StringRef text = comment.drop_front(2).drop_back(isLine ? 0 : 2).rtrim("* \t\r\n");
  const bool isClosed = !isLine && text.consume_back("@");
  const StringRef opener = text.take_front(text.find_first_not_of("/*!< \t\r\n"));
  text = text.drop_front(opener.size());
  const StringRef advice =
      isLine ? "start it with exactly '//@'" : "start it with exactly '/*@', and end it with '@*/'";
  // `// //@ ...` is how an annotation is switched off.
  if (opener.contains("//") || opener.contains("/*"))
    return std::nullopt;
  if (!text.consume_front("@"))
    return isClosed && startsGhostCode(firstWord(text)) && isGhostCode(text.trim())
               ? std::optional(advice)
               : std::nullopt;
  // Without an opener it is the mark of another tool.
  if (opener.empty() || text.empty() ||
      (!isClosed && !llvm::isSpace(text.front()) && mayBeCommand(opener, text)))
    return std::nullopt;
  text = (isLine ? text.split("//").first : text).trim();
  return isGhostCode(text) ? std::optional(advice) : std::nullopt;
}

} // namespace geist::syntax
