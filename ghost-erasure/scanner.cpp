#include "ghost-erasure/scanner.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace geist::erasure {
namespace {

constexpr llvm::StringLiteral byteOrderMark = "\xEF\xBB\xBF";
constexpr llvm::StringLiteral blanks = " \t\f\v";
constexpr size_t longestRawDelimiter = 16;

bool isLineBreak(char c) { return c == '\n' || c == '\r'; }
bool isWordCharacter(char c) { return llvm::isAlnum(c) || c == '_' || c == '$' || (c & 0x80) != 0; }

/// Reads characters as C's third translation phase sees them: trigraphs replaced, lines spliced.
class Cursor {
public:
  Cursor(llvm::StringRef text, bool hasTrigraphs) : text(text), hasTrigraphs(hasTrigraphs) {
    jumpTo(text.starts_with(byteOrderMark) ? byteOrderMark.size() : 0);
  }

  bool atEnd() const { return position == text.size(); }
  bool atLineEnd() const { return atEnd() || isLineBreak(peek()); }
  char peek() const { return characterAt(position).value; }
  char peekSecond() const { return characterAt(afterSplices(characterAt(position).end)).value; }
  llvm::StringRef rest() const { return text.substr(position); }
  size_t offset() const { return position; }
  /// Where the last character ended, which is before any splices that follow it.
  size_t endOfLast() const { return lastEnd; }

  char take() {
    Character character = characterAt(position);
    jumpTo(character.end);
    return character.value;
  }

  bool take(char first, char second) {
    if (peek() != first || peekSecond() != second)
      return false;
    take();
    take();
    return true;
  }

  void jumpTo(size_t offset) {
    lastEnd = offset;
    position = afterSplices(offset);
  }

private:
  struct Character {
    char value;
    size_t end;
  };

  Character characterAt(size_t offset) const {
    if (offset == text.size())
      return {'\0', offset};
    if (hasTrigraphs && offset + 2 < text.size() && text.substr(offset).starts_with("??")) {
      size_t index = llvm::StringRef("=/'()!<>-").find(text[offset + 2]);
      if (index != llvm::StringRef::npos)
        return {"#\\^[]|{}~"[index], offset + 3};
    }
    return {text[offset], offset + 1};
  }

  size_t afterSplices(size_t offset) const {
    while (characterAt(offset).value == '\\') {
      // GCC and Clang both allow blanks after the backslash.
      llvm::StringRef after = text.substr(characterAt(offset).end).ltrim(blanks);
      if (!after.consume_front("\r\n") && !after.consume_front("\n") && !after.consume_front("\r"))
        break;
      offset = text.size() - after.size();
    }
    return offset;
  }

  llvm::StringRef text;
  bool hasTrigraphs;
  size_t position = 0;
  size_t lastEnd = 0;
};

class Scanner {
public:
  /// Adds to `tokens`, if that is given.
  Scanner(llvm::StringRef text, bool hasTrigraphs, std::vector<SourceToken> *tokens = nullptr)
      : cursor(text, hasTrigraphs), tokens(tokens) {}

  Outline run() {
    while (!cursor.atEnd()) {
      scanLine();
      cursor.take();
    }
    return std::move(outline);
  }

private:
  using Kind = SourceToken::Kind;

  /// Keeps what has been taken since `start` as a token.
  void keep(Cursor start, Kind kind = Kind::Plain) {
    if (!tokens)
      return;
    SourceToken token{kind, "", start.offset()};
    while (start.offset() < cursor.offset())
      token.spelling += start.take();
    tokens->push_back(std::move(token));
  }

  void scanToken(Kind kind = Kind::Plain) {
    const Cursor start = cursor;
    skipToken();
    keep(start, kind);
  }

  void scanLine() {
    isInDirective = false;
    skipBlanksAndComments();
    if (atHash()) {
      isInDirective = true;
      scanDirective();
    }
    while (!cursor.atLineEnd()) {
      scanToken();
      size_t firstComment = outline.comments.size();
      skipBlanksAndComments();
      if (atHash())
        for (Comment &comment : llvm::drop_begin(outline.comments, firstComment))
          comment.joinsLines = true;
    }
    if (isInDirective)
      keep(cursor, Kind::EndOfDirective);
  }

  bool atHash() const {
    return cursor.peek() == '#' || (cursor.peek() == '%' && cursor.peekSecond() == ':');
  }

  void scanDirective() {
    scanToken();
    skipBlanksAndComments();
    std::string name = scanWord();
    skipBlanksAndComments();
    if (name == "include" || name == "include_next" || name == "import")
      scanHeaderName();
    else if (name == "define")
      scanMacroName();
  }

  std::string scanWord() {
    const Cursor start = cursor;
    std::string word = takeWord();
    if (!word.empty())
      keep(start);
    return word;
  }

  void scanMacroName() {
    scanWord();
    if (cursor.peek() == '(')
      scanToken(Kind::MacroParameters);
    skipBlanksAndComments();
  }

  void scanHeaderName() {
    size_t begin = cursor.offset();
    if (cursor.peek() != '<' && cursor.peek() != '"') {
      outline.includes.push_back({{begin, begin}, std::nullopt});
      return;
    }
    const Cursor start = cursor;
    HeaderName header{"", cursor.take() == '<'};
    while (!cursor.atLineEnd()) {
      char c = cursor.take();
      if (c == (header.isAngled ? '>' : '"')) {
        outline.includes.push_back({{begin, cursor.endOfLast()}, std::move(header)});
        break;
      }
      header.name += c;
    }
    keep(start, Kind::HeaderName);
    skipBlanksAndComments();
  }

  void skipBlanksAndComments() {
    while (true) {
      size_t begin = cursor.offset();
      if (blanks.contains(cursor.peek()))
        cursor.take();
      else if (cursor.take('/', '/'))
        finishLineComment(begin);
      else if (cursor.take('/', '*'))
        finishBlockComment(begin);
      else
        return;
    }
  }

  void finishLineComment(size_t begin) {
    while (!cursor.atLineEnd())
      cursor.take();
    outline.comments.push_back({{begin, cursor.offset()}, false});
  }

  void finishBlockComment(size_t begin) {
    while (!cursor.take('*', '/')) {
      if (cursor.atEnd()) {
        outline.unclosedComment = begin;
        return;
      }
      cursor.take();
    }
    outline.comments.push_back({{begin, cursor.endOfLast()}, isInDirective});
  }

  void skipToken() {
    char first = cursor.peek();
    if (first == '"' || first == '\'')
      skipLiteral();
    else if (llvm::isDigit(first) || (first == '.' && llvm::isDigit(cursor.peekSecond())))
      skipNumber();
    else if (isWordCharacter(first))
      skipWordOrRawString();
    else
      skipPunctuator();
  }

  void skipPunctuator() {
    static constexpr llvm::StringLiteral longestFirst[] = {
        "%:%:", "...", "<<=", ">>=", "<=>", "->*", "->", "++", "--", "<<", ">>",
        "<=",   ">=",  "==",  "!=",  "&&",  "||",  "*=", "/=", "%=", "+=", "-=",
        "&=",   "^=",  "|=",  "##",  "::",  ".*",  "<:", ":>", "<%", "%>", "%:"};
    const char first = cursor.peek();
    for (const llvm::StringRef punctuator : longestFirst) {
      Cursor ahead = cursor;
      if (punctuator.front() == first &&
          llvm::all_of(punctuator, [&](char c) { return ahead.take() == c; })) {
        cursor = ahead;
        return;
      }
    }
    cursor.take();
  }

  /// An unclosed quote, as in `#error don't`, takes the rest of its line.
  void skipLiteral() {
    char quote = cursor.take();
    while (!cursor.atLineEnd()) {
      char c = cursor.take();
      if (c == quote)
        return;
      if (c == '\\' && !cursor.atLineEnd())
        cursor.take();
    }
  }

  /// The quote in C23's `1'000` starts no literal.
  void skipNumber() {
    while (isWordCharacter(cursor.peek()) || cursor.peek() == '.' ||
           (cursor.peek() == '\'' && llvm::isAlnum(cursor.peekSecond()))) {
      const bool isExponent = llvm::StringRef("eEpP").contains(cursor.take());
      if (isExponent && (cursor.peek() == '+' || cursor.peek() == '-'))
        cursor.take();
    }
  }

  /// GNU C has C++'s `R"delimiter(...)delimiter"`.
  void skipWordOrRawString() {
    std::string word = takeWord();
    if (llvm::is_contained({"L", "u", "U", "u8"}, word) &&
        (cursor.peek() == '"' || cursor.peek() == '\''))
      return skipLiteral();
    if (!llvm::is_contained({"R", "LR", "uR", "UR", "u8R"}, word) || cursor.peek() != '"')
      return;
    llvm::StringRef rest = cursor.rest();
    size_t open = rest.take_front(longestRawDelimiter + 2).find_first_of("( )\\\r\n");
    if (open == llvm::StringRef::npos || rest[open] != '(')
      return;
    std::string closer = (")" + rest.slice(1, open) + "\"").str();
    size_t close = rest.find(closer, open);
    if (close != llvm::StringRef::npos)
      cursor.jumpTo(cursor.offset() + close + closer.size());
  }

  std::string takeWord() {
    std::string word;
    while (isWordCharacter(cursor.peek()))
      word += cursor.take();
    return word;
  }

  Cursor cursor;
  std::vector<SourceToken> *tokens;
  Outline outline;
  bool isInDirective = false;
};

} // namespace

Outline scan(llvm::StringRef text, bool hasTrigraphs) { return Scanner(text, hasTrigraphs).run(); }

std::vector<SourceToken> tokenize(llvm::StringRef text, bool hasTrigraphs) {
  std::vector<SourceToken> tokens;
  Scanner(text, hasTrigraphs, &tokens).run();
  tokens.push_back({SourceToken::Kind::EndOfFile, "", text.rtrim().size()});
  return tokens;
}

Position positionOf(llvm::StringRef text, size_t offset) {
  llvm::StringRef before = text.take_front(offset);
  before.consume_front(byteOrderMark);
  return {before.count('\n') + before.count('\r') - before.count("\r\n") + 1,
          before.substr(before.find_last_of("\r\n") + 1).size() + 1};
}

} // namespace geist::erasure
