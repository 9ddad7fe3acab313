#include "clang/flattened.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Base64.h"

#include <optional>

namespace geist::frontend {
namespace {

using llvm::StringRef;

constexpr llvm::StringLiteral carriedMark = "\n/* geist-file ";

struct Marker {
  std::string path;
  StringRef flags;
};

char takeEscaped(StringRef &text) {
  if (unsigned code = 0; text.size() >= 3 && !text.take_front(3).getAsInteger(8, code)) {
    text = text.drop_front(3);
    return static_cast<char>(code);
  }
  const char letter = text.front();
  text = text.drop_front();
  if (letter == 'n')
    return '\n';
  return letter == 't' ? '\t' : letter;
}

/// Reads `# 12 "file" 1 3`.
std::optional<Marker> markerIn(StringRef line) {
  if (!line.consume_front("# ") && !line.consume_front("#line "))
    return std::nullopt;
  line = line.drop_while(llvm::isDigit);
  if (!line.consume_front(" \""))
    return std::nullopt;
  Marker marker;
  while (!line.empty() && !line.consume_front("\"")) {
    const char letter = line.front();
    line = line.drop_front();
    marker.path += letter == '\\' && !line.empty() ? takeEscaped(line) : letter;
  }
  marker.flags = line;
  return marker;
}

bool isCompilersOwn(StringRef path) {
  return path == "<built-in>" || path == "<command line>" || path == "<command-line>";
}

std::string decode(StringRef text) {
  std::vector<char> bytes;
  llvm::consumeError(llvm::decodeBase64(text, bytes));
  return {bytes.begin(), bytes.end()};
}

} // namespace

InputForm formOf(StringRef text) {
  // GCC names its working folder before its own definitions.
  for (int line = 0; line < 3 && text.starts_with("#"); ++line) {
    const std::optional<Marker> marker = markerIn(text.split('\n').first);
    if (!marker)
      break;
    if (isCompilersOwn(marker->path))
      return line == 0 ? InputForm::Rewritten : InputForm::Preprocessed;
    text = text.split('\n').second;
  }
  return InputForm::Source;
}

std::vector<Origin> originsOf(StringRef text) {
  std::vector<Origin> origins;
  llvm::StringSet<> seen;
  bool isInMainFile = true;
  unsigned depth = 0;
  for (const StringRef line : llvm::split(text, '\n')) {
    const std::optional<Marker> marker = markerIn(line);
    if (!marker)
      continue;
    const bool enters = marker->flags.contains('1');
    depth += enters ? 1 : 0;
    depth -= depth > 0 && marker->flags.contains('2') ? 1 : 0;
    // Any other marker stems from `#line`, whose file nobody has read.
    if (isCompilersOwn(marker->path) || !(enters || (isInMainFile && depth == 0)))
      continue;
    if (seen.insert(marker->path).second)
      origins.insert(enters ? origins.end() : origins.begin(),
                     {marker->path, marker->flags.contains('3')});
    isInMainFile = isInMainFile && enters;
  }
  return origins;
}

StringRef lastExpandedInclude(StringRef text) {
  // The directive stands between an `#if` and an `#else` that both end in this comment.
  constexpr StringRef note = "-frewrite-includes */";
  const StringRef directive = text.rsplit(note).first.rsplit(note).second;
  return directive.substr(directive.find_first_of("<\"") + 1).take_until([](char c) {
    return c == '>' || c == '"';
  });
}

std::string asComments(const CarriedFiles &files) {
  std::vector<std::string> comments;
  for (const auto &[key, file] : files)
    comments.push_back(carriedMark.str() + llvm::encodeBase64(key) + " " +
                       llvm::encodeBase64(file.path) + " " + llvm::encodeBase64(file.text) + " */");
  llvm::sort(comments);
  return llvm::join(comments, "");
}

CarriedFiles carriedIn(StringRef text) {
  CarriedFiles files;
  while (!(text = text.split(carriedMark).second).empty()) {
    llvm::SmallVector<StringRef> fields;
    text.split('\n').first.split(fields, ' ');
    if (fields.size() == 4)
      files[decode(fields[0])] = {decode(fields[1]), decode(fields[2])};
  }
  return files;
}

} // namespace geist::frontend
