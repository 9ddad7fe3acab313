#include "audit/audit.h"

#include "audit/link.h"
#include "report/failure.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/ThreadPool.h"

#include <fcntl.h>
#include <filesystem>
#include <fmt/core.h>
#include <functional>
#include <map>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace geist::audit {
namespace {

struct Outcome {
  bool succeeded = false;
  std::string messages;
  std::string facts;
  std::vector<std::string> ignoredFlags;
};

std::string contentOf(const std::string &path) {
  const auto file = llvm::MemoryBuffer::getFile(path);
  return file ? (*file)->getBuffer().str() : "";
}

/// LLVM's own way to run a program cannot give it a working folder.
bool execute(std::vector<std::string> command, const std::string &folder, const std::string &log) {
  std::vector<char *> argv(command.size() + 1);
  llvm::transform(command, argv.begin(), [](std::string &word) { return word.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, log.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
  posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  pid_t child = 0;
  const int error = posix_spawn(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  return error == 0 && waitpid(child, &status, 0) == child && status == 0;
}

bool isUnknownTo(llvm::StringRef messages, const std::string &flag) {
  return messages.contains("error: unknown argument: '" + flag + "'") ||
         messages.contains("error: unknown argument '" + flag + "'");
}

/// `scratch` starts the names of files that do not exist yet, so no facts can be stale.
Outcome verify(const Request &request, Compilation compilation, const std::string &scratch) {
  Outcome outcome;
  for (const std::string &needed : {request.clang, request.plugin, compilation.folder})
    if (!llvm::sys::fs::exists(needed)) {
      outcome.messages = fmt::format("geist-audit: error: '{}' does not exist\n", needed);
      return outcome;
    }
  for (size_t before = SIZE_MAX; !outcome.succeeded && compilation.flags.size() < before;) {
    std::vector<std::string> command{request.clang, "-fplugin=" + request.plugin,
                                     "-fplugin-arg-geist-define-shim", "-Xclang",
                                     "-I" + request.runtimeHeaders};
    llvm::append_range(command, compilation.flags);
    if (request.wantsPaths)
      command.emplace_back("-fplugin-arg-geist-emit-paths");
    command.insert(command.end(),
                   {"-fsyntax-only", "-w", "-Qunused-arguments", "-fno-crash-diagnostics",
                    "-fno-color-diagnostics", "-fplugin-arg-geist-gate",
                    "-fplugin-arg-geist-emit-facts=" + scratch + ".json",
                    (compilation.source.starts_with('-') ? "./" : "") + compilation.source});
    outcome.succeeded = execute(std::move(command), compilation.folder, scratch + ".log");
    outcome.messages = contentOf(scratch + ".log");
    // The build's compiler may be gcc. What is left out is listed as trusted.
    before = compilation.flags.size();
    std::erase_if(compilation.flags, [&](const std::string &flag) {
      if (flag.starts_with("-fplugin") || !isUnknownTo(outcome.messages, flag))
        return false;
      outcome.ignoredFlags.push_back(flag);
      return true;
    });
  }
  outcome.facts = contentOf(scratch + ".json");
  return outcome;
}

/// The file's facts, if it has any that can be linked.
std::optional<Unit> assess(const std::string &path, const Outcome &outcome, Report &report) {
  const auto unchecked = [&](const char *reason) {
    report.add(Check::Unchecked, shortPath(path), {path},
               fmt::format("this file is not verified: {}", reason));
    return std::nullopt;
  };
  for (const std::string &flag : outcome.ignoredFlags)
    report.add(Check::IgnoredFlag, flag, {},
               fmt::format("that '{}', which Clang does not know, changes no meaning", flag));
  std::optional<Unit> unit = fromJson(outcome.facts);
  if (!outcome.succeeded && (!unit || unit->failures.empty()))
    return unchecked("Clang could not compile it");
  if (!unit)
    return unchecked("its flags keep Geist from running");
  if (unit->isPartial)
    return unchecked("'only' or 'shim-only' leaves out proofs");
  for (const report::Result &failure : unit->failures) {
    Finding &finding = report.findings.emplace_back(Finding{failure, Check::Proof});
    if (finding.place.file.empty())
      finding.place = {path};
  }
  if (llvm::is_contained(llvm::map_range(unit->failures, std::mem_fn(&report::Result::id)),
                         idOf(report::Kind::Hidden)))
    return unchecked("its annotations are hidden from Geist");
  if (unit->failures.empty() && unit->coverage.failed != 0)
    return unchecked("a proof failed");
  return unit;
}

/// By content, since a build may use its own copy.
bool isCopyOfRuntime(const std::filesystem::path &header, const std::filesystem::path &runtime) {
  const std::string content = contentOf(header);
  return !content.empty() && (content == contentOf(runtime / header.filename()) ||
                              content == contentOf(runtime / "geist" / header.filename()));
}

} // namespace

Report run(const Request &request, llvm::raw_ostream &messages) {
  Report report;
  llvm::SmallString<128> scratch;
  std::error_code error = llvm::sys::fs::createUniqueDirectory("geist-audit", scratch);
  if (!error)
    error = llvm::sys::fs::make_absolute(scratch); // Clang runs in other folders.
  if (error) {
    report.add(Check::Unchecked, "", {}, "cannot make a temporary folder: " + error.message());
    return report;
  }
  const auto cleanUp = llvm::make_scope_exit([&] {
    std::error_code ignored;
    std::filesystem::remove_all(scratch.c_str(), ignored);
  });

  llvm::DefaultThreadPool pool(llvm::hardware_concurrency(request.jobs));
  std::vector<std::pair<std::string, std::shared_future<Outcome>>> outcomes;
  for (const Compilation &compilation : request.compilations) {
    const std::string path = compilation.path();
    const std::string stem = fmt::format("{}/{}", scratch.c_str(), outcomes.size());
    if (compilation.isAssembly)
      report.add(Check::Assembly, shortPath(path), {path}, "assembly code, which is not read");
    else
      outcomes.emplace_back(path, pool.async([&request, &compilation, stem] {
        return verify(request, compilation, stem);
      }));
  }

  std::vector<Unit> units;
  std::set<std::string_view> seen;
  for (const auto &[path, future] : outcomes) {
    const Outcome &outcome = future.get();
    // One file may be compiled twice to the same effect.
    const bool isNew = outcome.facts.empty() || seen.insert(outcome.facts).second;
    if (isNew || !outcome.succeeded)
      messages << outcome.messages;
    if (std::optional<Unit> unit = assess(path, outcome, report); unit && isNew) {
      report.files.push_back({path, unit->coverage, unit->proofs});
      units.push_back(std::move(*unit));
    }
  }

  std::map<std::string, bool> runtimeHeaders;
  const auto isRuntime = [&](const std::string &header) {
    const auto [known, isNew] = runtimeHeaders.try_emplace(header);
    if (isNew)
      known->second = isCopyOfRuntime(header, request.runtimeHeaders);
    return known->second;
  };
  link(units, isRuntime, report);
  checkModules(units, report);
  listAssumptions(units, report);
  report.tidy();
  return report;
}

} // namespace geist::audit
