#include "ghost-erasure/shim/collect.h"

#include "ghost-erasure/error.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Program.h"

namespace geist::shim {
namespace {

using erasure::failure;

llvm::Expected<Definitions> definitionsFor(const erasure::Request &request,
                                           llvm::ArrayRef<std::string> flags,
                                           const std::string &source) {
  llvm::SmallString<128> scratch;
  if (std::error_code error = llvm::sys::fs::createTemporaryFile("geist-shim", "c", scratch))
    return failure("cannot create a temporary file: {}", error.message());
  const llvm::FileRemover remover(scratch);

  std::vector<std::string> command{request.clang, "-fsyntax-only", "-Qunused-arguments",
                                   "-fplugin=" + request.plugin};
  llvm::append_range(command, flags);
  // Clang's own warnings are for the compile that follows.
  command.insert(command.end(),
                 {"-Wno-everything", "-fplugin-arg-geist-shim-only",
                  "-fplugin-arg-geist-emit-shim=" + scratch.str().str(), "-x", "c",
                  source.starts_with('-') || source.starts_with('@') ? "./" + source : source});
  const std::vector<llvm::StringRef> words(command.begin(), command.end());
  if (llvm::sys::ExecuteAndWait(request.clang, words) != 0)
    return failure("cannot tell which atomic primitives '{}' needs; if it needs compiler flags, "
                   "give them after '--', or do without the shim by --no-shim",
                   source);
  auto output = llvm::MemoryBuffer::getFile(scratch);
  if (!output)
    return failure("cannot read the shim for '{}': {}", source, output.getError().message());
  return parse((*output)->getBuffer());
}

} // namespace

bool mayDeclarePrimitive(llvm::StringRef text) {
  if (!text.contains("requires"))
    return false;
  const auto isInName = [](char c) { return llvm::isAlnum(c) || c == '_'; };
  while (!(text = text.drop_until(isInName)).empty()) {
    const llvm::StringRef name = text.take_while(isInName);
    text = text.drop_front(name.size());
    if (text.ltrim(" \t\r\n)").starts_with("(") && readName(name))
      return true;
  }
  return false;
}

llvm::Expected<Definitions> collect(const erasure::Request &request,
                                    llvm::ArrayRef<std::string> flags) {
  Definitions all;
  std::map<std::string, std::string> origins;
  for (const std::string &source : request.sources) {
    llvm::Expected<Definitions> own = definitionsFor(request, flags, source);
    if (!own)
      return own.takeError();
    for (const auto &[name, text] : *own) {
      origins.try_emplace(name, source);
      if (all.try_emplace(name, text).first->second != text)
        return failure("'{}' and '{}' need different definitions of '{}'; give it one contract, in "
                       "a header",
                       origins[name], source, name);
    }
  }
  return all;
}

} // namespace geist::shim
