#include "check/environment.h"

#include <fmt/core.h>

namespace geist::check {

Environment::Environment(ir::Program &program, RealNames &real, report::Failures &failures,
                         bool proveLibrary)
    : program(program), types(program.types), real(real), failures(failures),
      proveLibrary(proveLibrary), invalid(types.unsupported("<invalid>")),
      parser(failures, proveLibrary ? syntax::SkipProofs::None : syntax::SkipProofs::OfLibrary),
      upcasts(types, damage, failures) {}

const ir::Type *Environment::libraryType(llvm::StringRef name, const ir::Type *argument) {
  const ir::Inductive *inductive = library.types.lookup(name).inductive;
  return inductive ? types.inductive(*inductive, {argument}) : invalid;
}

const ir::Type *Environment::libraryType(llvm::StringRef name) const {
  const ir::Type *type = library.types.lookup(name).type;
  return type ? type : invalid;
}

ir::Predicate *Environment::generatePredicate(const syntax::Decl &owner, const syntax::Name &name,
                                              TypeList parameters, std::optional<unsigned> inputs) {
  auto *predicate = program.make<ir::Predicate>();
  predicate->name = name.text.str();
  predicate->range = name.range;
  predicate->type = types.predicate(std::move(parameters), inputs);
  generatedPredicates.insert(predicate);
  const auto [slot, isNew] = layerOf(owner).predicates.try_emplace(name.text, predicate);
  if (!isNew) {
    reportDuplicate(name, slot->second->range);
    damage.markBroken(slot->second);
    damage.markBroken(predicate);
  }
  return predicate;
}

void Environment::reportDuplicate(const syntax::Name &name, Range earlier) {
  failures.add(report::Kind::Name, name.range, fmt::format("redefinition of '{}'", name.text.str()))
      .note(earlier, "the earlier one is here");
}

} // namespace geist::check
