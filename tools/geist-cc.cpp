#include "about.h"
#include "compiler-command.h"
#include "response-files.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <unistd.h>

using namespace geist::tools;

int main(int argc, char **argv) {
  std::optional<Installation> installation = Installation::find("geist-cc");
  if (!installation)
    return 1;
  if (argc == 2)
    if (const std::optional<int> status = describeCompiler(*installation, argv[1]))
      return *status;
  const Command arguments =
      withSources(*installation, expandResponseFiles(Command(argv + 1, argv + argc)));
  saveTemporaries(*installation, arguments);
  Command command = withinLimits(compilerCommand(*installation, arguments));
  std::vector<char *> words = asArgv(command);
  execv(words[0], words.data());
  std::fprintf(stderr, "geist-cc: error: cannot run '%s': %s\n", words[0], std::strerror(errno));
  return 1;
}
