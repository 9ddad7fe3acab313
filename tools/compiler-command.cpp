#include "compiler-command.h"

#include "process.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <initializer_list>
#include <iterator>
#include <string_view>
#include <unistd.h>

namespace geist::tools {
namespace {

/// Whether the argument belongs to the option before it, as `-E` does in `-Xlinker -E`.
bool isForwarded(const Command &arguments, size_t index) {
  if (index == 0)
    return false;
  const std::string &option = arguments[index - 1];
  return option.starts_with("-X") || option == "-MT" || option == "-MQ" || option == "-MF" ||
         option == "-o" || option == "-mllvm";
}

bool has(const Command &arguments, std::initializer_list<std::string_view> options) {
  for (size_t index = 0; index < arguments.size(); ++index)
    if (std::ranges::count(options, arguments[index]) != 0 && !isForwarded(arguments, index))
      return true;
  return false;
}

bool savesTemporaries(std::string_view argument) {
  return argument.starts_with("-save-temps") || argument.starts_with("--save-temps");
}

/// Whether the option makes the preprocessor a step of its own, which drops comments.
bool splitsCompile(std::string_view argument) {
  return savesTemporaries(argument) || argument == "-no-integrated-cpp" ||
         argument == "--no-integrated-cpp";
}

/// Adds options that some runs have no use for, such as those that only assemble or link.
void addOptional(Command &command, const Command &options) {
  command.emplace_back("--start-no-unused-arguments");
  command.insert(command.end(), options.begin(), options.end());
  command.emplace_back("--end-no-unused-arguments");
}

/// Adds the user's arguments so that options can still follow them.
void addArguments(Command &command, const Command &arguments) {
  bool onlyFilesFollow = false;
  for (size_t index = 0; index < arguments.size(); ++index) {
    const std::string &argument = arguments[index];
    bool isForDriver = !isForwarded(arguments, index);
    if (onlyFilesFollow)
      command.push_back(argument.starts_with('-') && argument != "-" ? "./" + argument : argument);
    else if (isForDriver && argument == "--")
      onlyFilesFollow = true;
    else if (isForDriver && argument.starts_with("-fplugin-arg-geist-"))
      addOptional(command, {argument});
    else if (!isForDriver || !splitsCompile(argument))
      command.push_back(argument);
  }
}

/// Lets the plugin do the work of -E and -M, so that their output accounts for annotations.
void addPreprocessing(Command &command, const Command &arguments) {
  const bool listsFiles = has(arguments, {"-M", "-MM", "--dependencies", "--user-dependencies"});
  const auto printsSomethingElse = [](const std::string &argument) {
    return argument == "-dM" || argument.ends_with(",-dM") || argument == "-frewrite-imports";
  };
  if ((!listsFiles && !has(arguments, {"-E", "--preprocess"})) ||
      std::ranges::any_of(arguments, printsSomethingElse))
    return;
  addOptional(command, {"-Xclang", "-plugin", "-Xclang", "geist_preprocess"});
  if (listsFiles && !has(arguments, {"-MD", "-MMD"}))
    addOptional(command, {"-fplugin-arg-geist_preprocess-dependencies"});
}

/// Empty if the arguments name none.
std::filesystem::path outputFile(const Command &arguments) {
  std::string output;
  for (size_t index = 0; index < arguments.size(); ++index) {
    const std::string &argument = arguments[index];
    if (isForwarded(arguments, index))
      continue;
    if ((argument == "-o" || argument == "--output") && index + 1 < arguments.size())
      output = arguments[++index];
    else if (argument.starts_with("--output="))
      output = argument.substr(argument.find('=') + 1);
    else if (argument.starts_with("-o"))
      output = argument.substr(2);
  }
  return output;
}

/// Spares the common compile a second process. `-r` links, but leaves libraries to the last link.
bool plainlyStopsEarly(const Command &command) {
  return has(command, {"-c", "-S", "-E", "-M", "-MM", "-r", "-fsyntax-only"});
}

/// Only the driver knows which arguments are inputs.
bool links(Command command) {
  if (plainlyStopsEarly(command))
    return false;
  command.insert(command.begin() + 1, "-ccc-print-phases");
  return outputOf(std::move(command), STDERR_FILENO).find(": linker, {") != std::string::npos;
}

/// The source of the argument, if that is the output of `geist-cc -E` for a file with annotations
/// and these arguments still turn the source into the very same text. Otherwise empty.
std::string sourceOf(const Installation &installation, Command arguments, size_t index) {
  std::error_code error;
  if (!arguments[index].ends_with(".i") ||
      !std::filesystem::is_regular_file(arguments[index], error))
    return "";
  std::ifstream file(arguments[index], std::ios::binary);
  const std::string text(std::istreambuf_iterator<char>(file), {});
  constexpr std::string_view marker = "# 1 \"";
  if (!text.starts_with(marker) || text.find("\n/* geist-digest ") == std::string::npos)
    return "";
  std::string source = text.substr(marker.size(), text.find('"', marker.size()) - marker.size());
  if (!source.ends_with(".c") || source.starts_with('-') || source.starts_with('@'))
    return "";
  // Then the text would come from there, and this argument may be an output.
  if (std::ranges::count(arguments, source) != 0)
    return "";
  arguments[index] = source;
  arguments.insert(arguments.begin(), "-E");
  Command command = compilerCommand(installation, arguments);
  command.insert(command.end(), {"-o", "-", "-MF", "/dev/null", "-Qunused-arguments", "-w"});
  return outputOf(std::move(command), STDOUT_FILENO).find(text) != std::string::npos ? source : "";
}

} // namespace

Command withSources(const Installation &installation, Command arguments) {
  if (has(arguments, {"-E", "-M", "-MM", "-###"}))
    return arguments;
  for (size_t index = 0; index < arguments.size(); ++index) {
    const std::string source = sourceOf(installation, arguments, index);
    if (source.empty())
      continue;
    const std::filesystem::path stem = std::filesystem::path(arguments[index]).stem();
    arguments[index] = source;
    if (stem != std::filesystem::path(source).stem() && outputFile(arguments).empty() &&
        has(arguments, {"-c", "-S"}))
      arguments.insert(arguments.begin(),
                       "-o" + stem.string() + (has(arguments, {"-S"}) ? ".s" : ".o"));
  }
  return arguments;
}

Command compilerCommand(const Installation &installation, const Command &arguments) {
  Command command{installation.clang};
  // Through -Xclang, the folder is searched after the user's own.
  addOptional(command, {"-fplugin=" + installation.plugin, "-fplugin-arg-geist-define-shim",
                        "-Xclang", "-I" + installation.runtimeHeaders});
  addPreprocessing(command, arguments);
  addArguments(command, arguments);
  // A module hides its headers' comments, and C means the same without modules.
  if (has(arguments, {"-fmodules"}) &&
      std::ranges::any_of(arguments, [](const std::string &word) { return word.ends_with(".c"); }))
    command.insert(command.end(), {"-fno-modules", "-Qunused-arguments"});
  // Through -Xlinker, an earlier `-x c` does not apply to the library.
  if (links(command))
    addOptional(command, {"-Xlinker", installation.runtimeLibrary, "-pthread"});
  return command;
}

void saveTemporaries(const Installation &installation, const Command &arguments) {
  std::string option;
  for (size_t index = 0; index < arguments.size(); ++index)
    if (savesTemporaries(arguments[index]) && !isForwarded(arguments, index))
      option = arguments[index];
  if (option.empty() || has(arguments, {"-###", "-E", "-M", "-MM"}))
    return;
  Command command{installation.clang, option, "-Xclang", "-I" + installation.runtimeHeaders};
  addArguments(command, arguments);
  command.insert(command.end(), {"-MF", "/dev/null", "-Qunused-arguments", "-w"});

  // Nothing has been proved yet, so this run must not write the real output.
  const std::filesystem::path output = outputFile(arguments);
  const std::filesystem::path folder = option.ends_with("=obj") ? output.parent_path() : "";
  const std::string scratch = folder / ("geist-cc-" + std::to_string(getpid()));
  if (output.empty() && has(arguments, {"-c", "-S"}))
    command.emplace_back("-S");
  else
    command.insert(command.end(), {"-o", scratch});
  // The real compile reports any error.
  outputOf(std::move(command), STDERR_FILENO);
  for (const char *extension : {"", ".dwo", ".gcno", ".json", ".su"})
    unlink((scratch + extension).c_str());
  // A link keeps its object files too, which a later build would take for proved.
  if (!plainlyStopsEarly(arguments))
    for (const std::filesystem::path source : arguments)
      if (source.extension() == ".c")
        unlink((folder / source.filename().replace_extension(".o")).c_str());
}

std::vector<char *> asArgv(Command &command) {
  std::vector<char *> argv;
  argv.reserve(command.size() + 1);
  for (std::string &word : command)
    argv.push_back(word.data());
  argv.push_back(nullptr);
  return argv;
}

} // namespace geist::tools
