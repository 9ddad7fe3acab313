#include "ghost-erasure/flags.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/FileSystem.h"

#include <optional>

namespace geist::erasure {
namespace {

using Words = llvm::ArrayRef<std::string>;

/// Takes `-Xvalue` or `-X value` from the front, if `X` is one of `names`.
std::optional<std::string> takeValue(Words &words, std::initializer_list<llvm::StringRef> names) {
  llvm::StringRef value = words.front();
  if (llvm::none_of(names, [&](llvm::StringRef name) { return value.consume_front(name); }))
    return std::nullopt;
  words = words.drop_front();
  if (value.empty() && !words.empty()) {
    value = words.front();
    words = words.drop_front();
  }
  return value.str();
}

bool choosesOutput(llvm::StringRef word) {
  return word.starts_with("-M") || word.starts_with("-Wp,-M") || word.starts_with("-save-temps") ||
         llvm::is_contained({"-P", "-C", "-CC", "-dM"}, word);
}

bool isSystemFolder(const std::string &folder) {
  return llvm::sys::fs::equivalent(folder, "/usr/include") ||
         llvm::sys::fs::equivalent(folder, "/usr/local/include");
}

bool enablesTrigraphs(llvm::StringRef word, bool before) {
  if (word.consume_front("-std="))
    return !word.starts_with("gnu") && !word.starts_with("c2") && word != "iso9899:2024";
  return before || llvm::is_contained({"-ansi", "-trigraphs", "-ftrigraphs"}, word);
}

/// Returns whether the flag says where the project's files are.
bool takeFlag(Words &words, Flags &flags) {
  const llvm::StringRef option = words.front();
  if (auto folder = takeValue(words, {"-I", "--include-directory=", "--include-directory"})) {
    if (isSystemFolder(*folder))
      return false;
    flags.includeFolders.push_back(*folder);
  } else if (auto folder = takeValue(words, {"-iquote"})) {
    flags.quoteFolders.push_back(*folder);
  } else if (auto header = takeValue(words, {"-include", "-imacros"})) {
    flags.forcedHeaders.push_back(*header);
    flags.forcingOptions.emplace_back(option.starts_with("-imacros") ? "-imacros" : "-include");
  } else {
    flags.hasTrigraphs = enablesTrigraphs(words.front(), flags.hasTrigraphs);
    words = words.drop_front();
    return false;
  }
  return true;
}

} // namespace

Flags Flags::parse(Words words) {
  Flags flags;
  while (!words.empty()) {
    if (takeValue(words, {"-o", "-MF", "-MT", "-MQ", "-MJ"}))
      continue;
    Words before = words;
    const bool namesFiles = takeFlag(words, flags);
    if (choosesOutput(before.front()))
      continue;
    llvm::append_range(flags.forPreprocessor, before.drop_back(words.size()));
    if (!namesFiles)
      llvm::append_range(flags.portable, before.drop_back(words.size()));
  }
  return flags;
}

} // namespace geist::erasure
