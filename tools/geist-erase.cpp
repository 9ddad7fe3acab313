#include "ghost-erasure/erase.h"
#include "installation.h"

#include "llvm/Support/CommandLine.h"
#include "llvm/Support/raw_ostream.h"

#include <algorithm>

namespace cl = llvm::cl;

namespace {

constexpr const char *overview =
    "Writes C sources, and the project headers that they need, without their annotations.\n\n"
    "  geist-erase FILES -o DIR [-- COMPILER FLAGS]\n\n"
    "Line numbers and other comments stay. If threading.h is used, it is written too, with its\n"
    "implementation, so that the output builds without Geist: cc -IDIR DIR/*.c -pthread\n"
    "Atomic primitives that the program only declares are defined in geist-shim.c.\n";

/// Exits after --help, --version or a bad option.
void readOptions(llvm::ArrayRef<const char *> words, geist::erasure::Request &request) {
  cl::OptionCategory category("geist-erase options");
  cl::list<std::string> sources(cl::Positional, cl::OneOrMore, cl::desc("FILES"),
                                cl::cat(category));
  cl::opt<std::string> output("o", cl::Required, cl::Prefix, cl::value_desc("DIR"),
                              cl::desc("The folder to write to"), cl::cat(category));
  cl::list<std::string> folders("I", cl::Prefix, cl::value_desc("FOLDER"),
                                cl::desc("Look for project headers here"), cl::cat(category));
  cl::list<std::string> macros("D", cl::Prefix, cl::value_desc("NAME[=VALUE]"),
                               cl::desc("Define a macro"), cl::cat(category));
  cl::opt<bool> noShim("no-shim", cl::desc("Do not define atomic primitives"), cl::cat(category));
  cl::HideUnrelatedOptions(category);
  cl::SetVersionPrinter([](llvm::raw_ostream &out) { out << "geist-erase " GEIST_VERSION "\n"; });
  cl::ParseCommandLineOptions(static_cast<int>(words.size()), words.data(), overview);

  request.sources = sources;
  request.outputFolder = output;
  request.wantsShim = !noShim;
  for (const std::string &folder : folders)
    request.compilerFlags.insert(request.compilerFlags.end(), {"-I", folder});
  for (const std::string &macro : macros)
    request.compilerFlags.insert(request.compilerFlags.end(), {"-D", macro});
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

  geist::erasure::Request request;
  readOptions({words.begin(), dashes}, request);
  if (dashes != words.end())
    request.compilerFlags.insert(request.compilerFlags.end(), dashes + 1, words.end());
  request.clang = installation->clang;
  request.plugin = installation->plugin;
  request.runtimeHeaders = installation->runtimeHeaders;
  request.runtimeSource = installation->runtimeSource;
  exitOnError(geist::erasure::erase(request));
  return 0;
}
