// Tells annotations from the marks of other tools. Dropping an annotation weakens a proof in
// silence, so a comment is a mark only where it has the shape of one.

#include "syntax/keywords.h"
#include "syntax/lexer.h"
#include "syntax/preprocessor.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace geist::syntax {
namespace {

using llvm::StringRef;

constexpr StringRef splintWords =
    "null notnull isnull relnull unused out in only owned dependent shared keep kept temp unique "
    "returned observer exposed partial special reldef refcounted refs killref newref tempref "
    "abstract concrete mutable immutable noreturn noreturnwhentrue noreturnwhenfalse maynotreturn "
    "nullwhentrue falsewhennull notreached fallthrough ignore end external checked unchecked sef "
    "printflike scanflike innerbreak loopbreak switchbreak innercontinue alt access noaccess warn "
    "uses sets defines allocates releases";
/// These may end in a semicolon.
constexpr StringRef splintDeclarations = "constant iter function globals modifies";
/// These follow Splint's own `requires` and `ensures`.
constexpr StringRef splintConditions = "maxSet maxRead minSet minRead notnull isnull only shared "
                                       "owned dependent observer exposed";
constexpr StringRef documentationWords =
    "addtogroup attention author brief bug code cond copydoc copyright date def defgroup "
    "deprecated details endcode endcond enum example file fn ingroup internal name note param post "
    "pre private public ref remark return returns retval sa section see since struct todo typedef "
    "var version warning class exception mainpage namespace page par subsection throw throws "
    "tparam "
    "FIXME NOTE TODO";

bool isAmong(StringRef word, StringRef words) {
  return llvm::is_contained(llvm::split(words, ' '), word);
}

StringRef firstWord(StringRef text) {
  return text.take_while([](char c) { return llvm::isAlnum(c) || c == '_'; });
}

bool hasCodePunctuation(StringRef text) {
  return text.find_first_of(";(){}[]&|=<>?") != StringRef::npos;
}

bool isBanner(StringRef text) {
  return text.size() >= 2 && StringRef("*-=@#/+~").contains(text[0]) &&
         text.take_front(3).find_first_not_of(text[0]) == StringRef::npos;
}

enum class Form : uint8_t {
  Line,       ///< `//@ ...`
  Closed,     ///< `/*@ ... @*/`
  Unclosed,   ///< `/*@ ... */`
  EndedEarly, ///< `/*@ ... /* ... */`
};

/// Between `/*@` and `@*/`, code may end in a brace or a comment.
bool isSurelyCode(StringRef text, Form form) {
  return (form == Form::Closed ? text.contains(';') : text.ends_with(";")) ||
         text.contains("&*&") || text.contains("|->");
}

/// Unlike ghost code that starts with a variable or a lemma of such a name.
bool isSplintDeclaration(StringRef text) {
  const StringRef word = firstWord(text);
  const StringRef rest = text.drop_front(word.size()).ltrim();
  return isAmong(word, splintDeclarations) && rest.find_first_of("(<=+-") != 0;
}

/// `text` starts with a word, directly after the `@`.
bool isWordMark(StringRef text, Form form) {
  StringRef word = firstWord(text);
  if (form == Form::Closed && isSplintDeclaration(text))
    return true;
  if (isSurelyCode(text, form))
    return false;
  if (form == Form::Closed && (word == "requires" || word == "ensures"))
    return isAmong(firstWord(text.substr(word.size()).ltrim()), splintConditions);
  if (isAmong(word, form == Form::Closed ? splintWords : documentationWords))
    return true;
  if (isReserved(word) || isGhostKeyword(word) || !nearest(word, clauseKeywords()).empty())
    return false;
  return form == Form::Unclosed || !(hasCodePunctuation(text) || word.contains('_'));
}

/// `text` stands directly after the `@`.
bool isMark(StringRef text, Form form) {
  // `@(#)` starts a version string for SCCS's `what`.
  if (text.starts_with("(#)"))
    return true;
  if (isBanner(text))
    return !isSurelyCode(text, form);
  if (!firstWord(text).empty())
    return isWordMark(text, form);
  bool isProse = !hasCodePunctuation(text.drop_front());
  switch (text.front()) {
  case '{':
  case '}': // Doxygen's groups, which may have a title.
    return form != Form::Closed && text.find_first_of(";{}", 1) == StringRef::npos;
  case '-':
  case '+':
  case '=': // Splint's flags.
    return form == Form::Closed && !firstWord(text.drop_front()).empty() &&
           !isSurelyCode(text, form);
  case '*':
  case '!':
  case '$':
  case '%': return isProse && form != Form::Line;
  default: return false;
  }
}

} // namespace

bool isAnnotation(StringRef comment) {
  if (!comment.take_front(3).contains('@') && !comment.take_front(3).contains('\\'))
    return false;
  SplicedText spliced(comment);
  StringRef body = spliced.text();
  Form form = Form::Line;
  if (body.consume_front("/*@")) {
    if (body.consume_back("@*/"))
      form = Form::Closed;
    else
      form = body.consume_back("*/") && body.contains("/*") ? Form::EndedEarly : Form::Unclosed;
  } else if (!body.consume_front("//@")) {
    return false;
  }

  StringRef text = (form == Form::Line ? body.take_front(body.find("//", 1)) : body).trim();
  if (text.empty())
    return false;
  if (llvm::isSpace(body.front()))
    return form != Form::Closed || !isAmong(text, splintWords);
  return !isMark(text, form);
}

} // namespace geist::syntax
