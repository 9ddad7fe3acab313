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

void Environment::reportDuplicate(const syntax::Name &name, Range earlier) {
  failures.add(report::Kind::Name, name.range, fmt::format("redefinition of '{}'", name.text.str()))
      .note(earlier, "the earlier one is here");
}

} // namespace geist::check
