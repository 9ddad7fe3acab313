#include "ghost-erasure/same_program.h"

#include "ghost-erasure/error.h"
#include "ghost-erasure/trace.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"

#include <algorithm>

namespace geist::erasure {
namespace {

using llvm::StringRef;
using Words = std::vector<std::string>;

constexpr const char *remedy = "erase the whole tree, which keeps each file in its place";

struct Token {
  std::string spelling;
  StringRef file;
  size_t line;
};

std::vector<Token> tokensOf(StringRef preprocessed) {
  std::vector<Token> tokens;
  StringRef file;
  size_t number = 1;
  for (StringRef line : llvm::split(preprocessed, '\n')) {
    if (line.consume_front("# ") && !line.consumeInteger(10, number)) {
      file = line.split('"').second.rsplit('"').first;
      continue;
    }
    for (SourceToken &token : tokenize(line))
      if (token.kind != SourceToken::Kind::EndOfFile)
        tokens.push_back({std::move(token.spelling), file, number});
    ++number;
  }
  return tokens;
}

/// Pins the macros that tell where and when a file is compiled.
Words pinned(Words flags) {
  for (const char *name : {"FILE", "FILE_NAME", "BASE_FILE", "DATE", "TIME", "TIMESTAMP"})
    flags.push_back(fmt::format("-D__{}__=\"\"", name));
  return flags;
}

Words flagsFor(const Copy &copy, const Flags &flags, const Path &folder) {
  Words words = flags.portable;
  if (copy.needsIncludePath)
    words.push_back("-I" + folder.string());
  for (const auto &[option, name, isCopied] : copy.forcedHeaders)
    words.insert(words.end(), {option, isCopied ? folder / name : name});
  return words;
}

llvm::Error compare(const std::string &source, StringRef original, StringRef erased) {
  const std::vector<Token> before = tokensOf(original);
  const std::vector<Token> after = tokensOf(erased);
  const auto [mine, theirs] =
      std::ranges::mismatch(before, after, {}, &Token::spelling, &Token::spelling);
  if (mine == before.end() && theirs == after.end())
    return llvm::Error::success();
  return failure("{}: from here on, the erased '{}' would be another program, as if it had found "
                 "other headers; {}",
                 mine == before.end() ? "at the end"
                                      : fmt::format("{}:{}", mine->file.str(), mine->line),
                 source, remedy);
}

llvm::Error checkIn(const Path &folder, const Request &request, const Flags &flags,
                    const Copy &copy) {
  std::vector<OutputFile> files = copy.files;
  for (OutputFile &file : files)
    file.path = folder / file.path;
  if (llvm::Error error = writeAll(files, {}))
    return error;

  for (const std::string &source : request.sources) {
    auto original = preprocess(request.clang, pinned(flags.forPreprocessor), source);
    if (!original)
      return original.takeError();
    auto erased = preprocess(request.clang, pinned(flagsFor(copy, flags, folder)),
                             folder / Path(source).filename());
    if (!erased) {
      llvm::consumeError(erased.takeError());
      return failure("the erased '{}' would not get through the preprocessor; {}", source, remedy);
    }
    if (llvm::Error error = compare(source, *original, *erased))
      return error;
  }
  return llvm::Error::success();
}

} // namespace

llvm::Error checkSameProgram(const Request &request, const Flags &flags, const Copy &copy) {
  llvm::SmallString<128> scratch;
  if (std::error_code error = llvm::sys::fs::createUniqueDirectory("geist-erase", scratch))
    return failure("cannot create a temporary folder: {}", error.message());
  // One level down, so that `../x.h` finds nothing among other temporary files.
  llvm::Error verdict = checkIn(Path(scratch.c_str()) / "erased", request, flags, copy);
  std::error_code ignored;
  std::filesystem::remove_all(scratch.c_str(), ignored);
  return verdict;
}

} // namespace geist::erasure
