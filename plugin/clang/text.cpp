#include "clang/text.h"

#include "clang/source.h"

#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/StringExtras.h"

namespace geist::frontend {

using llvm::StringRef;

Text::Text(const clang::SourceManager &sources, clang::FileID file,
           const clang::LangOptions &language)
    : start(fromClang(sources.getLocForStartOfFile(file))), buffer(sources.getBufferData(file)) {
  clang::Lexer lexer({}, language, buffer.begin(), buffer.begin(), buffer.end());
  lexer.SetCommentRetentionState(true);
  clang::Token token;
  for (lexer.LexFromRawLexer(token); token.isNot(clang::tok::eof); lexer.LexFromRawLexer(token))
    words.emplace_back(lexer.getBufferLocation() - token.getLength(), token.getLength());
}

const char *Text::at(Location location) const {
  return buffer.begin() + (location.raw - start.raw);
}

llvm::ArrayRef<Text::Word> Text::wordsBefore(const char *position) const {
  const auto end = llvm::partition_point(words, [&](Word word) { return word.end() <= position; });
  return llvm::ArrayRef(words).take_front(end - words.begin());
}

llvm::ArrayRef<Text::Word> Text::wordsFrom(const char *position) const {
  return llvm::ArrayRef(words).drop_front(wordsBefore(position).size());
}

bool Text::isInComment(const char *position) const {
  const llvm::ArrayRef<Word> rest = wordsFrom(position);
  return !rest.empty() && isComment(rest.front()) && rest.front().begin() < position;
}

StringRef Text::from(const char *position) const {
  return buffer.substr(position - buffer.begin());
}

StringRef Text::lineAround(const char *position) const {
  const size_t offset = position - buffer.begin();
  const size_t end = buffer.find('\n', offset);
  return buffer.slice(buffer.rfind('\n', offset) + 1, end == StringRef::npos ? end : end + 1);
}

StringRef Text::indentationAround(const char *position) const {
  return lineAround(position).take_while(
      [](char letter) { return letter == ' ' || letter == '\t'; });
}

report::Edit Text::replacing(StringRef old, std::string text) const {
  return {start.advanced(old.begin() - buffer.begin()), static_cast<uint32_t>(old.size()),
          std::move(text)};
}

report::Edit Text::annotating(const char *position, llvm::ArrayRef<std::string> lines,
                              StringRef indentation) const {
  const bool isGhost = isInComment(position);
  const StringRef margin = indentationAround(position);
  if (margin.end() != position) {
    const std::string code = llvm::join(lines, " ");
    return replacing({position, 0}, isGhost ? code + " " : "/*@ " + code + " @*/ ");
  }
  const char *end =
      StringRef(buffer.begin(), margin.begin() - buffer.begin()).ends_with("\r\n") ? "\r\n" : "\n";
  std::string text;
  for (const std::string &line : lines)
    text += indentation.str() + (isGhost ? "" : "//@ ") + line + end;
  return replacing(margin.take_front(0), std::move(text));
}

} // namespace geist::frontend
