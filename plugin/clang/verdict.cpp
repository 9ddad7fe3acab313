#include "clang/verdict.h"

#include "ghost-erasure/rules.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::frontend {
namespace {

using report::Kind;
using Status = engine::Outcome::Status;

void enforceErasure(ir::Program &program, report::Failures &failures) {
  for (const ir::Function *function : program.functions) {
    if (!function->body || function->isBroken)
      continue;
    const size_t before = failures.size();
    erasure::checkErasable(*function, failures);
    // The program owns its functions, and lists them as constant for the engine's sake.
    const_cast<ir::Function *>(function)->isBroken = failures.size() != before;
  }
}

/// A run that was asked for one proof must not pass for want of it.
void checkSelection(const ir::Program &program, const std::string &name,
                    report::Failures &failures) {
  const auto selected = llvm::find_if(program.functions, [&](const ir::Function *function) {
    return function->name == name &&
           (function->isLemma ? function->body || function->isBroken : function->isDefined);
  });
  if (selected == program.functions.end())
    failures.add(Kind::Option, {},
                 fmt::format("'only={}' names no function or lemma that this file defines", name));
  else if (!(*selected)->contract && !(*selected)->isBroken)
    failures.add(Kind::Option, (*selected)->range,
                 fmt::format("'only={}' names a function that has no contract", name));
}

bool excusesDeadCode(llvm::StringRef line) {
  return line.split("//~").second.ltrim().starts_with("allow_dead_code");
}

report::Proof::Status reported(Status status) {
  using Reported = report::Proof::Status;
  if (status == Status::WithoutContract)
    return Reported::WithoutContract;
  return status == Status::Verified ? Reported::Verified : Reported::Failed;
}

} // namespace

void judge(ir::Program &program, const engine::Options &options, Source source, Fixes &fixes,
           Verdict &verdict) {
  report::Failures failures;
  enforceErasure(program, failures);
  if (!options.only.empty())
    checkSelection(program, options.only, failures);
  for (engine::Outcome &outcome : engine::verify(program, options)) {
    if (!outcome.failures.empty())
      engine::findRepairs(program, options, outcome,
                          [&](const engine::Repair &repair, report::Failure &failure) {
                            return fixes.offer(repair, failure);
                          });
    llvm::append_range(verdict.failures, outcome.failures);
    for (const Range &statement : outcome.unreached) {
      if (excusesDeadCode(source.restOfLine(statement.first)))
        continue;
      failures.add(Kind::DeadCode, statement, "no path reaches this statement");
      outcome.status = Status::Failed;
    }
    if (options.traces)
      verdict.functions.push_back(
          {outcome.function->name, outcome.function->range, reported(outcome.status),
           verdict.failures.size() - outcome.failures.size(), verdict.failures.size()});
    switch (outcome.status) {
    case Status::Verified: ++verdict.verified; break;
    case Status::Failed: ++verdict.failed; break;
    case Status::WithoutContract: ++verdict.withoutContract; break;
    }
  }
  llvm::append_range(verdict.failures, failures.take());
  // Only a message stops a build, so no proof may fail without one.
  if (verdict.failed > 0 && llvm::all_of(verdict.failures, [](const report::Failure &failure) {
        return severityOf(failure.kind) == report::Severity::Advice;
      }))
    verdict.failures.push_back(
        {Kind::Internal, {}, "a proof failed, but Geist has lost the reason", {}});
}

std::string summarize(const Verdict &verdict) {
  return fmt::format("geist: {} verified, {} failed, {} without contract", verdict.verified,
                     verdict.failed, verdict.withoutContract);
}

} // namespace geist::frontend
