#include "fuzz/library_host.h"

#include "syntax/outline.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

namespace geist::fuzz {
namespace {

using llvm::StringRef;

struct LibraryFile {
  std::string text;
  Location start;
};

/// Without the proofs and the automatic lemmas, which would take most of each run's time.
std::string abridge(StringRef file) {
  std::string text;
  for (const syntax::Section &section : syntax::outline(file))
    if (section.kind != syntax::Section::Kind::AutoLemma)
      text += section.text.take_front(section.proof).str() +
              (section.proof == StringRef::npos ? "" : "{}\n");
  return text;
}

llvm::StringMap<LibraryFile> readLibrary() {
  llvm::StringMap<LibraryFile> files;
  Location next{2};
  std::error_code error;
  for (llvm::sys::fs::directory_iterator entry(GEIST_LIBRARY, error), end; entry != end && !error;
       entry.increment(error))
    if (const auto buffer = llvm::MemoryBuffer::getFile(entry->path())) {
      files[llvm::sys::path::filename(entry->path())] = {abridge((*buffer)->getBuffer()), next};
      next = next.advanced((*buffer)->getBufferSize() + 1);
    }
  return files;
}

} // namespace

std::optional<syntax::RealMacro> LibraryHost::macro(StringRef name) {
  const StringRef body = llvm::StringSwitch<StringRef>(name)
                             .Case("__CHAR_BIT__", "8")
                             .Case("__SCHAR_MAX__", "127")
                             .Case("__SHRT_MAX__", "32767")
                             .Case("__INT_MAX__", "2147483647")
                             .Cases("__LONG_MAX__", "__INTPTR_MAX__", "0x7fffffffffffffffL")
                             .Cases("__LONG_LONG_MAX__", "__PTRDIFF_MAX__", "0x7fffffffffffffffLL")
                             .Cases("__SIZE_MAX__", "__UINTPTR_MAX__", "0xffffffffffffffffUL")
                             .Default("");
  if (body.empty())
    return std::nullopt;
  return syntax::RealMacro{.isPredefined = true, .parameters = {}, .body = body.str()};
}

std::optional<syntax::SourceFile> LibraryHost::include(StringRef name, bool /*isAngled*/,
                                                       Location /*from*/) {
  static const llvm::StringMap<LibraryFile> files = readLibrary();
  const auto found = files.find(name);
  if (found == files.end())
    return std::nullopt;
  return syntax::SourceFile{found->second.text, found->second.start, &found->second, true};
}

} // namespace geist::fuzz
