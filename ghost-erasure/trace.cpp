#include "ghost-erasure/trace.h"

#include "ghost-erasure/error.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Program.h"

namespace geist::erasure {
namespace {

std::string unescape(llvm::StringRef text) {
  std::string plain;
  while (!text.empty()) {
    unsigned char octal = 0;
    if (text.consume_front("\\n")) {
      plain += '\n';
    } else if (text.consume_front("\\t")) {
      plain += '\t';
    } else if (text.consume_front("\\") && !text.take_front(3).getAsInteger(8, octal)) {
      plain += static_cast<char>(octal);
      text = text.substr(3);
    } else {
      plain += text.take_front();
      text = text.substr(1);
    }
  }
  return plain;
}

/// In `# 12 "name" 1`, the flag 1 enters a file and 2 returns. Without either, the name may be one
/// that `#line` made up.
void followLineMarker(llvm::StringRef marker, std::vector<std::string> &openFiles) {
  auto [name, flags] = marker.split('"').second.rsplit('"');
  if (openFiles.empty() || flags.starts_with(" 1"))
    openFiles.push_back(unescape(name));
  else if (flags.starts_with(" 2") && openFiles.size() > 1)
    openFiles.pop_back();
}

} // namespace

std::vector<TracedInclude> parseTrace(llvm::StringRef output) {
  std::vector<TracedInclude> includes;
  std::vector<std::string> openFiles;
  while (!output.empty()) {
    llvm::StringRef line;
    std::tie(line, output) = output.split('\n');
    if (line.starts_with("# "))
      followLineMarker(line, openFiles);
    else if (line.ends_with("/* clang -E -dI */") && !openFiles.empty())
      for (const Include &include : scan(line).includes)
        if (include.header)
          includes.push_back({openFiles.back(), *include.header});
  }
  return includes;
}

llvm::Expected<std::string> preprocess(const std::string &clang, llvm::ArrayRef<std::string> flags,
                                       const std::string &source) {
  llvm::SmallString<128> scratch;
  if (std::error_code error = llvm::sys::fs::createTemporaryFile("geist-erase", "i", scratch))
    return failure("cannot create a temporary file: {}", error.message());
  llvm::FileRemover remover(scratch);

  std::string input = source.starts_with('-') || source.starts_with('@') ? "./" + source : source;
  std::vector<llvm::StringRef> command{clang, "-E", "-w", "-Qunused-arguments"};
  llvm::append_range(command, flags);
  command.insert(command.end(), {"-x", "c", input});
  std::string problem;
  int status = llvm::sys::ExecuteAndWait(clang, command, std::nullopt,
                                         {"", scratch.str(), std::nullopt}, 0, 0, &problem);
  if (status < 0)
    return failure("cannot run '{}': {}", clang, problem);
  if (status != 0)
    return failure("cannot preprocess '{}'; if it needs compiler flags, give them after '--'",
                   source);

  auto output = llvm::MemoryBuffer::getFile(scratch);
  if (!output)
    return failure("cannot read the preprocessor's output: {}", output.getError().message());
  return (*output)->getBuffer().str();
}

llvm::Expected<std::vector<TracedInclude>> traceIncludes(const std::string &clang,
                                                         llvm::ArrayRef<std::string> flags,
                                                         const std::string &source) {
  std::vector<std::string> tracing = flags;
  tracing.emplace_back("-dI");
  llvm::Expected<std::string> output = preprocess(clang, tracing, source);
  if (!output)
    return output.takeError();
  return parseTrace(*output);
}

} // namespace geist::erasure
