#include "audit/link.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/xxhash.h"

#include <fmt/core.h>

namespace geist::audit {
namespace {

using Kind = Entity::Kind;

void listOwn(const Unit &unit, Report &report) {
  const std::string file = shortPath(unit.source);
  for (const std::string &option : unit.weakenings)
    report.add(Check::Option, fmt::format("{} in {}", option, file), {unit.source},
               fmt::format("the option '{}'", option));
  for (const Routine &routine : unit.routines) {
    const std::string &name = unit.entities[routine.entity].name;
    if (routine.hasTrustedStart)
      report.add(Check::Main, file, routine.place, "that the program starts as 'main' requires")
          .fingerprint = fingerprint(unit, routine.contracts);
    // One fingerprint for all, so that a further `assume` is new even if it repeats one.
    std::vector<Form> conditions;
    conditions.reserve(routine.assumes.size());
    for (const Assume &assume : routine.assumes)
      conditions.push_back(assume.condition);
    for (const Assume &assume : routine.assumes)
      report.add(Check::Assume, name, assume.place, fmt::format("an 'assume' in '{}'", name))
          .fingerprint = fingerprint(unit, conditions);
  }
}

/// The verified C functions, either the `static` ones or the others.
void addVerified(const Unit &unit, bool isStatic, std::set<std::string_view> &names) {
  for (const Routine &routine : unit.routines)
    if (const Entity &entity = unit.entities[routine.entity];
        routine.hasProof && entity.kind == Kind::Function && entity.isStatic == isStatic)
      names.insert(entity.name);
}

} // namespace

void listAssumptions(llvm::ArrayRef<Unit> units, Report &report) {
  std::set<std::string_view> shared;
  for (const Unit &unit : units)
    addVerified(unit, false, shared);
  for (const Unit &unit : units) {
    listOwn(unit, report);
    std::set<std::string_view> own;
    addVerified(unit, true, own);
    for (const Reference &use : unit.references)
      if ((use.isStatic ? own : shared).contains(use.function))
        report.add(Check::UnverifiedUse, fmt::format("{} in {}", use.function, use.from), use.place,
                   fmt::format("the unverified '{}' {} '{}'", use.from,
                               use.isCall ? "calls" : "takes the address of", use.function));
  }
}

std::string fingerprint(const Unit &unit, llvm::ArrayRef<Form> forms, std::string marks) {
  std::string content = std::move(marks);
  llvm::SetVector<unsigned> reached;
  const auto add = [&](const Form &form) {
    content += form.text + "\n";
    reached.insert(form.mentions.begin(), form.mentions.end());
  };
  for (const Form &form : forms)
    add(form);
  for (size_t next = 0; next < reached.size(); ++next) { // NOLINT(modernize-loop-convert): grows
    const Entity &entity = unit.entities[reached[next]];
    add(entity.signature);
    add(entity.definition);
  }
  return fmt::format("{:016x}", llvm::xxh3_64bits(llvm::StringRef(content)));
}

} // namespace geist::audit
