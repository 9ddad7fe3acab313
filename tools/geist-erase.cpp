#include "ghost-erasure/drift.h"
#include "ghost-erasure/erase.h"
#include "ghost-erasure/error.h"
#include "installation.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/raw_ostream.h"

#include <algorithm>

namespace cl = llvm::cl;
using geist::erasure::failure;
using geist::erasure::Request;

namespace {

constexpr const char *overview =
    "Writes C sources, and the project headers that they need, without their annotations.\n\n"
    "  geist-erase FILES -o DIR [-- COMPILER FLAGS]\n"
    "  geist-erase TREE -o DIR [-- COMPILER FLAGS]\n"
    "  geist-erase --check ANNOTATED SHIPPED\n\n"
    "Line numbers and other comments stay. If threading.h is used, it is written too, with its\n"
    "implementation, so that the output builds without Geist: cc -IDIR DIR/*.c -pthread\n"
    "Atomic primitives that the program only declares are defined in geist-shim.c.\n"
    "A tree keeps its layout and its other files, but not its .gh files and version control.\n\n"
    "--check compares two files or trees as the compiler sees them. It exits with 1 if they\n"
    "differ, and with 2 if it cannot compare them.\n";

enum class Mode : uint8_t { Erase, Check };

/// Exits after --help, --version or a bad option.
Mode readOptions(llvm::ArrayRef<const char *> words, Request &request) {
  cl::OptionCategory category("geist-erase options");
  cl::list<std::string> sources(cl::Positional, cl::OneOrMore, cl::desc("FILES"),
                                cl::cat(category));
  cl::opt<std::string> output("o", cl::Prefix, cl::value_desc("DIR"),
                              cl::desc("The folder to write to"), cl::cat(category));
  cl::list<std::string> folders("I", cl::Prefix, cl::value_desc("FOLDER"),
                                cl::desc("Look for project headers here"), cl::cat(category));
  cl::list<std::string> macros("D", cl::Prefix, cl::value_desc("NAME[=VALUE]"),
                               cl::desc("Define a macro"), cl::cat(category));
  cl::opt<bool> noShim("no-shim", cl::desc("Do not define atomic primitives"), cl::cat(category));
  cl::list<std::string> exclusions("exclude", cl::value_desc("PATTERN"),
                                   cl::desc("Leave this name or path out of a tree"),
                                   cl::cat(category));
  cl::opt<bool> check("check", cl::desc("Tell whether annotated copies have drifted"),
                      cl::cat(category));
  cl::HideUnrelatedOptions(category);
  cl::SetVersionPrinter([](llvm::raw_ostream &out) { out << "geist-erase " GEIST_VERSION "\n"; });
  cl::ParseCommandLineOptions(static_cast<int>(words.size()), words.data(), overview);

  request.sources = sources;
  request.outputFolder = output;
  request.exclusions = exclusions;
  request.wantsShim = !noShim;
  for (const std::string &folder : folders)
    request.compilerFlags.insert(request.compilerFlags.end(), {"-I", folder});
  for (const std::string &macro : macros)
    request.compilerFlags.insert(request.compilerFlags.end(), {"-D", macro});
  return check ? Mode::Check : Mode::Erase;
}

llvm::Error writeErased(const Request &request) {
  if (request.outputFolder.empty())
    return failure("name the output folder with -o");
  const auto isFolder = [](const std::string &path) { return llvm::sys::fs::is_directory(path); };
  const bool hasTree = llvm::any_of(request.sources, isFolder);
  if (hasTree && request.sources.size() > 1)
    return failure("give either one folder or a list of files");
  if (!hasTree && !request.exclusions.empty())
    return failure("--exclude applies only to a folder");
  return hasTree ? eraseTree(request, llvm::errs()) : erase(request);
}

llvm::Expected<bool> check(const Request &request) {
  if (request.sources.size() != 2 || !request.outputFolder.empty())
    return failure("--check takes the annotated file or folder and the shipped one, and no -o");
  return reportDrift(request, llvm::outs());
}

} // namespace

int main(int argc, char **argv) {
  llvm::ExitOnError exitOnError("geist-erase: error: ");
  auto installation = geist::tools::Installation::find("geist-erase");
  if (!installation)
    return 1;

  llvm::SmallVector<const char *> words(argv, argv + argc);
  llvm::BumpPtrAllocator memory;
  exitOnError(cl::ExpansionContext(memory, cl::TokenizeGNUCommandLine).expandResponseFiles(words));
  const char **dashes = std::find(words.begin(), words.end(), llvm::StringRef("--"));

  Request request;
  const Mode mode = readOptions({words.begin(), dashes}, request);
  if (dashes != words.end())
    request.compilerFlags.insert(request.compilerFlags.end(), dashes + 1, words.end());
  request.clang = installation->clang;
  request.plugin = installation->plugin;
  request.runtimeHeaders = installation->runtimeHeaders;
  request.runtimeSource = installation->runtimeSource;
  if (mode == Mode::Check)
    return llvm::ExitOnError("geist-erase: error: ", 2)(check(request)) ? 1 : 0;
  exitOnError(writeErased(request));
  return 0;
}
