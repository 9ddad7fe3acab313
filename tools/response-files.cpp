#include "response-files.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <string_view>
#include <sys/mman.h>
#include <unistd.h>
#include <utility>

namespace geist::tools {
namespace {

Command wordsOf(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF"))
    text.remove_prefix(3);
  Command words;
  std::string word;
  char quote = 0;
  for (size_t index = 0; index < text.size(); ++index) {
    const char letter = text[index];
    if (letter == '\\' && index + 1 < text.size())
      word += text[++index];
    else if (quote != 0 ? letter == quote : letter == '"' || letter == '\'')
      quote = quote != 0 ? '\0' : letter;
    else if (quote != 0 || std::string_view(" \t\r\n").find(letter) == std::string_view::npos)
      word += letter;
    else if (!word.empty())
      words.push_back(std::exchange(word, {}));
  }
  if (!word.empty())
    words.push_back(word);
  return words;
}

void expand(const Command &arguments, Command &open, Command &expanded) {
  for (const std::string &argument : arguments) {
    std::error_code error;
    if (!argument.starts_with('@') || std::ranges::count(open, argument) != 0 ||
        std::filesystem::is_directory(argument.substr(1), error)) {
      expanded.push_back(argument);
      continue;
    }
    std::ifstream file(argument.substr(1), std::ios::binary);
    const std::string text(std::istreambuf_iterator<char>(file), {});
    // Null bytes mean UTF-16, which Clang reads too.
    if (!file || text.find('\0') != std::string::npos) {
      expanded.push_back(argument);
      continue;
    }
    open.push_back(argument);
    expand(wordsOf(text), open, expanded);
    open.pop_back();
  }
}

} // namespace

Command expandResponseFiles(const Command &arguments) {
  Command open;
  Command expanded;
  expand(arguments, open, expanded);
  return expanded;
}

Command withinLimits(Command command) {
  constexpr size_t longest = 100'000;
  std::string text;
  for (size_t index = 1; index < command.size(); ++index) {
    for (const char letter : command[index])
      text += {'\\', letter};
    text += '\n';
  }
  if (text.size() <= longest)
    return command;
  // It has no name to clean up after, and stays open across `exec`.
  const int file = memfd_create("arguments", 0);
  if (file < 0 || std::cmp_not_equal(write(file, text.data(), text.size()), text.size()))
    return command;
  return {command.front(), "@/proc/self/fd/" + std::to_string(file)};
}

} // namespace geist::tools
