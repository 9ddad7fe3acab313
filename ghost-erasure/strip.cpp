#include "ghost-erasure/strip.h"

#include "syntax/mark_choice.h"
#include "syntax/preprocessor.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::erasure {
namespace {

constexpr llvm::StringLiteral blanks = " \t\f\v";
constexpr llvm::StringLiteral lineBreaks = "\r\n";

struct Cut {
  Span span;
  bool joinsLines;
  std::optional<llvm::StringRef> replacement; ///< Absent for an annotation.
};

/// Whether a line break after the text would be spliced away.
bool endsInBackslash(llvm::StringRef text) {
  text = text.rtrim(blanks);
  return text.ends_with("\\") || text.ends_with("?\?/");
}

bool startsAtLineEnd(llvm::StringRef text) { return text.empty() || lineBreaks.contains(text[0]); }

void trimBlanks(std::string &output) {
  output.resize(llvm::StringRef(output).rtrim(blanks).size());
}

/// Keeps what comes next a token of its own.
void separate(std::string &output) {
  if (!output.empty() && !blanks.contains(output.back()))
    output += ' ';
}

/// Writes the line breaks that `removed` has, each as it was spelt.
void keepLineBreaks(std::string &output, llvm::StringRef removed, bool joinsLines) {
  while (!(removed = removed.substr(removed.find_first_of(lineBreaks))).empty()) {
    size_t size = removed.starts_with("\r\n") ? 2 : 1;
    trimBlanks(output);
    if (joinsLines)
      output += " \\";
    output += removed.take_front(size);
    removed = removed.drop_front(size);
  }
}

/// Writes what stands in place of an annotation, and gives the text to go on with.
llvm::StringRef closeGap(std::string &output, llvm::StringRef annotation, bool joinsLines,
                         llvm::StringRef rest) {
  if (endsInBackslash(output))
    output += "/**/";
  keepLineBreaks(output, annotation, joinsLines);
  if (!startsAtLineEnd(rest.ltrim(blanks))) {
    separate(output);
    return rest;
  }
  trimBlanks(output);
  return rest.ltrim(blanks);
}

std::vector<Cut> cutsOf(llvm::StringRef text, llvm::ArrayRef<Comment> comments,
                        llvm::ArrayRef<Replacement> replacements) {
  std::vector<Cut> cuts;
  for (const Comment &comment : annotationsAmong(text, comments))
    cuts.push_back({comment.span, comment.joinsLines, std::nullopt});
  for (const Replacement &replacement : replacements)
    cuts.push_back({replacement.span, true, replacement.text});
  llvm::sort(cuts, [](const Cut &a, const Cut &b) { return a.span.begin < b.span.begin; });
  return cuts;
}

} // namespace

std::vector<Comment> annotationsAmong(llvm::StringRef text, llvm::ArrayRef<Comment> comments) {
  std::vector<Comment> annotations;
  std::optional<char> mark;
  for (const Comment &comment : comments) {
    const llvm::StringRef spelling = text.slice(comment.span.begin, comment.span.end);
    if (llvm::is_contained({"", "\xEF\xBB\xBF"}, text.take_front(comment.span.begin)))
      mark = syntax::chosenMark(spelling);
    if (mark ? syntax::isAnnotation(syntax::withUsualMark(spelling, *mark))
             : syntax::isAnnotation(spelling))
      annotations.push_back(comment);
  }
  return annotations;
}

std::string strip(llvm::StringRef text, llvm::ArrayRef<Comment> comments,
                  llvm::ArrayRef<Replacement> replacements) {
  std::string output;
  llvm::StringRef rest = text;
  for (const Cut &cut : cutsOf(text, comments, replacements)) {
    output += rest.drop_back(text.size() - cut.span.begin);
    llvm::StringRef removed = text.slice(cut.span.begin, cut.span.end);
    rest = text.substr(cut.span.end);
    if (cut.replacement) {
      output += *cut.replacement;
      keepLineBreaks(output, removed, cut.joinsLines);
    } else {
      rest = closeGap(output, removed, cut.joinsLines, rest);
    }
  }
  output += rest;
  return output;
}

} // namespace geist::erasure
