#include "audit/extract.h"

#include "audit/proof.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::audit {
namespace {

bool hasProof(const ir::Function &function) {
  return !function.isLibrary && function.contract && (function.isDefined || function.body);
}

/// As the engine decides it.
bool hasTrustedStart(const ir::Function &function) {
  if (function.name != "main" || function.isLemma)
    return false;
  for (const ir::Conformance &claim : llvm::reverse(function.conformances))
    if (!claim.type->contract.precondition)
      return claim.type->name == "custom_main_spec";
  return !function.conformances.empty();
}

bool mayRunAsThread(const ir::Function &function) {
  const auto isVoidPointer = [](const ir::Variable *variable) {
    return variable && variable->type->is(ir::Type::Kind::Pointer) &&
           variable->type->pointee()->is(ir::Type::Kind::Void);
  };
  const ir::Contract *contract = function.contract;
  return !function.isLemma && contract && contract->parameters.size() == 1 &&
         isVoidPointer(contract->parameters[0]) && isVoidPointer(contract->result) &&
         function.promises.size() <= (function.isDefined ? 1 : 0);
}

std::vector<std::string> describe(const ir::Target &target) {
  return {fmt::format("a {}-bit 'short'", target.shortBits),
          fmt::format("a {}-bit 'int'", target.intBits),
          fmt::format("a {}-bit 'long'", target.longBits),
          fmt::format("{}-bit pointers", target.pointerBits),
          target.charIsSigned ? "a signed 'char'" : "an unsigned 'char'",
          target.signedWraps ? "-fwrapv" : "-fno-wrapv",
          target.strictAliasing ? "-fstrict-aliasing" : "-fno-strict-aliasing",
          target.isBigEndian ? "big-endian bytes" : "little-endian bytes"};
}

class Extraction {
public:
  Extraction(const ir::Program &program, Compiler compiler, Unit &unit)
      : program(program), compiler(compiler), unit(unit),
        entities(program, compiler, unit.entities),
        hasOrder(program.prelude.functions.contains("func_lt")) {
    for (const ir::Function *function : program.functions) {
      if (hasProof(*function))
        proved.push_back(function);
      if (function->isAuto && (!function->isLibrary || !function->isDefined))
        automatic.push_back(function);
    }
  }

  void run() {
    for (const ir::Variable *global : program.globals)
      entities.of(*global);
    for (const ir::Function *function : proved)
      addProof(*function);
    if (!proved.empty())
      entities.used.insert(automatic.begin(), automatic.end());
    if (hasOrder)
      addOrder();
    // A contract may point to further functions.
    entities.complete();
    for (size_t index = 0; index < entities.used.size(); ++index) {
      if (const ir::Function &function = *entities.used[index];
          function.contract && !function.isDefined && !function.body)
        routineOf(function);
      entities.complete();
    }
    addThreadContracts();
    unit.holdings = entities.upcasts.holdings(compiler.placeOf);
  }

private:
  Routine &routineOf(const ir::Function &function) {
    const auto [found, isNew] = routines.try_emplace(&function, unit.routines.size());
    if (!isNew)
      return unit.routines[found->second];
    Routine &routine = unit.routines.emplace_back();
    routine.entity = entities.of(function);
    routine.hasProof = hasProof(function);
    routine.place = compiler.placeOf(function.range);
    if (!function.contract)
      return routine;
    const ir::Contract &contract = *function.contract;
    routine.place = compiler.placeOf(contract.range);
    routine.terminates = contract.terminates;
    routine.isAtomic = contract.atomicity == ir::Contract::Atomicity::Atomic;
    routine.isNoReturn = function.isNoReturn;
    routine.nonghostCallersOnly = function.nonghostCallersOnly;
    routine.hasTrustedStart = routine.hasProof && hasTrustedStart(function);
    routine.contracts.push_back(FormWriter(entities)(contract).take());
    if (routine.hasProof)
      for (const ir::Contract *promise : function.promises)
        routine.contracts.push_back(FormWriter(entities)(promise).take());
    for (const ir::Conformance &claim : function.conformances)
      routine.functionTypes.push_back(FormWriter(entities)(claim).take());
    return routine;
  }

  Use use(const ir::Function &function, Range range) {
    return {entities.of(function), compiler.placeOf(range)};
  }

  void addProof(const ir::Function &function) {
    const Proof proof = readProof(function, entities);
    for (const auto &[callee, range] : proof.atomicSteps)
      if (callee->contract && !callee->isDefined)
        routineOf(*callee).takenAsAtomic = compiler.placeOf(range);
    Routine &routine = routineOf(function);
    for (const auto &[condition, range] : proof.assumes)
      routine.assumes.push_back({FormWriter(entities)(condition).take(), compiler.placeOf(range)});
    if (function.defines)
      entities.define(entities.of(*function.defines), routine.contracts.front());
    if (function.isLemma)
      addFoundations(function, proof, routine);
    for (const auto &[callee, range] : proof.takenAsLower)
      if (!callee->isDefined)
        belowFile.push_back(use(*callee, range));
    if (function.isLemma || !routine.terminates)
      return;
    // A call of a later function is paid for with a permission.
    for (const auto &[callee, range] : proof.calls) {
      if (callee->isLemma || callee->isLibrary)
        continue;
      if (!callee->isDefined)
        belowFile.push_back(use(*callee, range));
      if (!callee->isDefined || callee->position < function.position)
        routine.above.push_back(use(*callee, range));
    }
  }

  void addFoundations(const ir::Function &lemma, const Proof &proof, Routine &routine) {
    for (const auto &[other, range] : proof.functions)
      if (other->isLemma && !other->isLibrary)
        routine.restsOn.push_back(use(*other, range));
    for (const ir::Function *other : automatic)
      if (!other->isLibrary && other->position < lemma.position)
        routine.restsOn.push_back(use(*other, lemma.range));
    for (const auto &[type, range] : proof.boxes)
      for (const ir::Function *stability : proved)
        if (stability->handle && stability->handle->owner == type)
          routine.restsOn.push_back(use(*stability, range));
  }

  /// A thread can leave the file, or enter it, only in a chunk that the file names.
  void addThreadContracts() {
    const auto joinable = program.prelude.predicates.find("pthread_joinable");
    if (joinable == program.prelude.predicates.end() || !entities.has(*joinable->second))
      return;
    // As the engine chooses: the prototype's, if there is one.
    for (const auto [function, index] : routines)
      if (Routine &routine = unit.routines[index]; mayRunAsThread(*function))
        routine.threadContract = routine.contracts.back();
  }

  /// Where `func_lt` is known, a file's functions rise in order, above those of `belowFile`.
  void addOrder() {
    std::vector<const ir::Function *> defined;
    for (const ir::Function *function : program.functions)
      if (function->isDefined && !function->isLibrary)
        defined.push_back(function);
    llvm::sort(defined, [](const ir::Function *left, const ir::Function *right) {
      return std::tie(left->position, left->name) < std::tie(right->position, right->name);
    });
    std::vector<Use> lower = std::move(belowFile);
    for (const ir::Function *function : defined) {
      llvm::append_range(routineOf(*function).above, lower);
      lower = {use(*function, function->range)};
    }
  }

  const ir::Program &program;
  Compiler compiler;
  Unit &unit;
  Entities entities;
  const bool hasOrder;
  std::vector<const ir::Function *> proved;
  std::vector<const ir::Function *> automatic;
  std::vector<Use> belowFile;
  llvm::DenseMap<const ir::Function *, unsigned> routines;
};

} // namespace

void extract(const ir::Program &program, Compiler compiler, Unit &unit) {
  unit.model = describe(program.types.target());
  for (const ir::PureFunction *module : program.importedModules)
    unit.imports.push_back({module->name, compiler.placeOf(module->range)});
  unit.module = program.moduleName;
  Extraction(program, compiler, unit).run();
}

} // namespace geist::audit
