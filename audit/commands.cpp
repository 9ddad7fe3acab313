#include "audit/commands.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/StringSaver.h"
#include "llvm/TargetParser/Triple.h"

#include <filesystem>

namespace geist::audit {
namespace {

using llvm::StringRef;
using Words = std::vector<std::string>;

llvm::Error problem(const llvm::Twine &text) {
  return llvm::createStringError(llvm::inconvertibleErrorCode(), text);
}

bool isOneOf(StringRef word, std::initializer_list<StringRef> words) {
  return llvm::is_contained(words, word);
}

bool startsWithAny(StringRef word, std::initializer_list<StringRef> starts) {
  return llvm::any_of(starts, [&](StringRef start) { return word.starts_with(start); });
}

/// Takes the launchers and the compiler off the command. Returns the flags that its name implies.
Words takeCompiler(Words &words) {
  const auto program = llvm::find_if_not(words, [](StringRef word) {
    return word.contains('=') || isOneOf(llvm::sys::path::filename(word),
                                         {"ccache", "sccache", "distcc", "icecc", "env"});
  });
  if (program == words.end())
    return {};
  const std::string name = llvm::sys::path::filename(*program).str();
  words.erase(words.begin(), StringRef(name).starts_with("-") ? program : program + 1);
  Words implied;
  if (StringRef(name).contains("++"))
    implied.emplace_back("--driver-mode=g++");
  // As in `arm-none-eabi-gcc-12`.
  const StringRef target = StringRef(name).rtrim("0123456789.-").rsplit('-').first;
  if (target.contains('-') && llvm::Triple(target).getArch() != llvm::Triple::UnknownArch)
    implied.push_back("--target=" + target.str());
  return implied;
}

bool isDroppedWithValue(StringRef flag) {
  return isOneOf(flag, {"-o", "--output", "-MF", "-MT", "-MQ", "-MJ", "-include-pch", "-load",
                        "-add-plugin", "-dependency-file", "-serialize-diagnostics",
                        "--serialize-diagnostics", "-aux-info", "-dumpbase", "-dumpdir"});
}

bool isDropped(StringRef flag) {
  if (flag.consume_front("-fplugin-arg-"))
    return !flag.consume_front("geist-") ||
           isOneOf(flag.split('=').first, {"only", "shim-only", "summary", "report", "emit-shim",
                                           "emit-facts", "emit-paths"});
  return isOneOf(flag, {"-c", "-S", "-E", "--", "-no-integrated-cpp", "-fpch-preprocess"}) ||
         startsWithAny(flag, {"-o", "--output=", "-M", "-Wp,-M", "--write-", "-fplugin=",
                              "-fpass-plugin=", "-save-temps", "--save-temps", "-save-stats",
                              "-ftime-trace", "-fsave-optimization-record", "-fdiagnostics-format",
                              "-fdump-", "-fprofile-use", "-fprofile-instr-use"});
}

bool hasSeparateValue(StringRef flag) {
  return isOneOf(flag, {"-I", "-D", "-U", "-x", "-B", "-imacros", "-target", "-mllvm"}) ||
         flag.starts_with("-X");
}

bool isInput(StringRef word, const Compilation &compilation) {
  return !word.starts_with("-") &&
         (word == compilation.source ||
          isOneOf(llvm::sys::path::extension(word),
                  {".c", ".i", ".cc", ".cpp", ".cxx", ".C", ".s", ".S", ".o", ".a", ".so"}));
}

void addFlags(llvm::ArrayRef<const char *> words, Compilation &compilation) {
  for (size_t index = 0; index < words.size(); ++index) {
    const bool isForwarded = StringRef(words[index]) == "-Xclang" && index + 1 < words.size();
    const size_t width = isForwarded ? 2 : 1;
    const StringRef flag = words[index + width - 1];
    if (isDroppedWithValue(flag)) {
      index += (2 * width) - 1;
    } else if (isDropped(flag) || (!isForwarded && isInput(flag, compilation))) {
      index += width - 1;
    } else if (!isForwarded && flag == "-include" && index + 1 < words.size()) {
      // The driver would take a precompiled header that lies beside it.
      compilation.flags.insert(compilation.flags.end(),
                               {"-Xclang", "-include", "-Xclang", words[++index]});
    } else {
      compilation.flags.emplace_back(words[index]);
      if (hasSeparateValue(words[index]) && index + 1 < words.size())
        compilation.flags.emplace_back(words[++index]);
    }
  }
}

/// What `-x` or else the file's name says.
StringRef languageOf(const Compilation &compilation) {
  for (size_t index = compilation.flags.size(); index-- > 0;)
    if (StringRef flag = compilation.flags[index]; flag.consume_front("-x"))
      return flag.empty() && index + 1 < compilation.flags.size()
                 ? StringRef(compilation.flags[index + 1])
                 : flag;
  return isOneOf(llvm::sys::path::extension(compilation.source), {".s", ".S", ".sx", ".asm"})
             ? "assembler"
             : "";
}

llvm::Error add(Compilation compilation, const Words &words, std::vector<Compilation> &all) {
  llvm::SmallVector<const char *> expanded;
  for (const std::string &word : words)
    expanded.push_back(word.c_str());
  llvm::BumpPtrAllocator memory;
  llvm::cl::ExpansionContext expansion(memory, llvm::cl::TokenizeGNUCommandLine);
  if (llvm::Error error = expansion.setCurrentDir(compilation.folder).expandResponseFiles(expanded))
    return error;
  addFlags(expanded, compilation);
  const StringRef language = languageOf(compilation);
  compilation.isAssembly = language.starts_with("assembler");
  // A precompiled header is no part of the program. The files that use it read its text.
  if (!language.ends_with("-header") && !llvm::is_contained(all, compilation))
    all.push_back(std::move(compilation));
  return llvm::Error::success();
}

std::optional<Words> commandOf(const llvm::json::Object &entry) {
  Words words;
  llvm::json::Path::Root root;
  if (const llvm::json::Value *arguments = entry.get("arguments"))
    return fromJSON(*arguments, words, root) ? std::optional(words) : std::nullopt;
  const std::optional<StringRef> command = entry.getString("command");
  if (!command)
    return std::nullopt;
  llvm::BumpPtrAllocator memory;
  llvm::StringSaver saver(memory);
  llvm::SmallVector<const char *> split;
  llvm::cl::TokenizeGNUCommandLine(*command, saver, split);
  return Words(split.begin(), split.end());
}

llvm::Expected<std::vector<Compilation>> select(std::vector<Compilation> all,
                                                const Words &sources) {
  if (sources.empty())
    return all;
  std::vector<Compilation> chosen;
  for (const std::string &source : sources) {
    const auto own = llvm::make_filter_range(all, [&](const Compilation &each) {
      return llvm::sys::fs::equivalent(each.path(), source);
    });
    if (own.empty())
      return problem("the database has no command for '" + source + "'");
    llvm::append_range(chosen, own);
  }
  return chosen;
}

} // namespace

std::string Compilation::path() const {
  std::error_code error;
  const std::filesystem::path whole = std::filesystem::path(folder) / source;
  const std::filesystem::path real = std::filesystem::weakly_canonical(whole, error);
  return error ? whole : real;
}

llvm::Expected<std::vector<Compilation>> compilationsOf(const Words &sources, const Words &flags) {
  std::vector<Compilation> all;
  std::error_code unknown;
  const std::string folder = std::filesystem::current_path(unknown);
  for (const std::string &source : sources) {
    if (!llvm::sys::fs::is_regular_file(source))
      return problem("'" + source + "' is not a file");
    if (llvm::Error error = add({folder, source, {}}, flags, all))
      return error;
  }
  return all;
}

llvm::Expected<std::vector<Compilation>> readDatabase(std::string path, const Words &sources,
                                                      const Words &flags) {
  if (llvm::sys::fs::is_directory(path))
    path += "/compile_commands.json";
  const auto text = llvm::MemoryBuffer::getFile(path);
  if (!text)
    return llvm::createFileError(path, text.getError());
  llvm::Expected<llvm::json::Value> database = llvm::json::parse((*text)->getBuffer());
  if (!database)
    return llvm::createFileError(path, database.takeError());
  if (!database->getAsArray())
    return problem("'" + path + "' is not a list of compile commands");
  std::error_code unknown;
  const std::filesystem::path home = std::filesystem::absolute(path, unknown).parent_path();
  std::vector<Compilation> all;
  for (const auto [index, value] : llvm::enumerate(*database->getAsArray())) {
    const llvm::json::Object *entry = value.getAsObject();
    std::optional<Words> words = entry ? commandOf(*entry) : std::nullopt;
    const auto folder = entry ? entry->getString("directory") : std::nullopt;
    const auto source = entry ? entry->getString("file") : std::nullopt;
    if (!words || !folder || !source)
      return problem("entry " + llvm::Twine(index + 1) + " of '" + path +
                     "' needs a 'directory', a 'file', and a 'command' or 'arguments'");
    Compilation compilation{home / folder->str(), source->str(), takeCompiler(*words)};
    llvm::append_range(*words, flags);
    if (llvm::Error error = add(std::move(compilation), *words, all))
      return error;
  }
  return select(std::move(all), sources);
}

} // namespace geist::audit
