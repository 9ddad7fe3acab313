#include "compiler-command.h"

#include <algorithm>
#include <array>
#include <fcntl.h>
#include <spawn.h>
#include <string_view>
#include <sys/wait.h>
#include <unistd.h>

namespace geist::tools {
namespace {

/// Whether the argument is meant for another program, as `-E` is in `-Xlinker -E`.
bool isForwarded(const Command &arguments, size_t index) {
  return index > 0 && arguments[index - 1].starts_with("-X");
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
    else
      command.push_back(argument);
  }
}

/// What the command writes to stderr, or nothing if it fails.
std::string messagesOf(Command command) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    return "";
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  int error =
      posix_spawn(&child, command[0].c_str(), &actions, nullptr, asArgv(command).data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);

  std::string messages;
  std::array<char, 4096> buffer{};
  for (ssize_t size = 0; (size = read(ends[0], buffer.data(), buffer.size())) > 0;)
    messages.append(buffer.data(), size);
  close(ends[0]);
  int status = 0;
  if (error == 0)
    waitpid(child, &status, 0);
  return status == 0 ? messages : "";
}

/// Spares the common compile a second process. `-r` links, but leaves libraries to the last link.
bool plainlyStopsEarly(const Command &command) {
  constexpr std::array<std::string_view, 7> stops{"-c",  "-S", "-E",           "-M",
                                                  "-MM", "-r", "-fsyntax-only"};
  for (size_t index = 0; index < command.size(); ++index)
    if (std::ranges::count(stops, command[index]) != 0 && !isForwarded(command, index))
      return true;
  return false;
}

/// Only the driver knows which arguments are inputs, and what response files hold.
bool links(Command command) {
  if (plainlyStopsEarly(command))
    return false;
  command.insert(command.begin() + 1, "-ccc-print-phases");
  return messagesOf(std::move(command)).find(": linker, {") != std::string::npos;
}

} // namespace

Command compilerCommand(const Installation &installation, const Command &arguments) {
  Command command{installation.clang};
  // Through -Xclang, the folder is searched after the user's own.
  addOptional(command, {"-fplugin=" + installation.plugin, "-fplugin-arg-geist-define-shim",
                        "-Xclang", "-I" + installation.runtimeHeaders});
  addArguments(command, arguments);
  // Through -Xlinker, an earlier `-x c` does not apply to the library.
  if (links(command))
    addOptional(command, {"-Xlinker", installation.runtimeLibrary, "-pthread"});
  return command;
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
