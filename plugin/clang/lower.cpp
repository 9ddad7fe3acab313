#include "clang/lower.h"

#include "clang/file_scope.h"
#include "clang/lower_body.h"
#include "clang/lower_expression.h"
#include "clang/lower_glibc.h"
#include "clang/runtime_predicates.h"

#include <fmt/core.h>

namespace geist::frontend {
namespace {

using clang::FunctionDecl;
using report::Kind;

class Lowering {
public:
  Lowering(const clang::ASTContext &ast, Captured &captured, bool proveLibrary,
           ir::Program &program)
      : unit{ast,
             Source(ast.getSourceManager()),
             program,
             captured.annotations,
             captured.failures,
             checker},
        types(unit), names(unit, types), checker(program, names, captured.failures, proveLibrary),
        library(captured.library), proveLibrary(proveLibrary) {}

  std::vector<report::Failure> run(bool hasCommons) {
    const Definitions definitions = attachFileScope(unit, types, names);
    if (!library)
      return unit.failures.take(); // Without annotations, only the list of functions is of use.
    if (hasCommons)
      refuseCommons(definitions.globals);
    const bool hasTracked = checker.hasTrackedFields();
    if (hasTracked)
      library->includeLibrary("tracked_fields.gh");
    const auto isUsed = [&](llvm::StringRef name) {
      return ir::Program::Prelude::isRequired(name) || names.isReferenced(name) ||
             (name == "vararg" && hasOwnVariadic()) ||
             (hasTracked && (name.starts_with("TRACKED") || name.starts_with("BULK")));
    };
    checker.addLibrary(library->readLibrary({proveLibrary, isUsed}));
    checker.checkDeclarations();
    checkRuntimePredicates(unit, names);
    if (proveLibrary)
      names.mentionLibrary();
    names.attachExternContracts();
    for (const clang::VarDecl *global : definitions.globals)
      ExprLowering(unit, types, names, nullptr).defineGlobal(*global);
    for (const FunctionDecl *function : definitions.functions)
      lowerDefinition(*function);
    names.attachExternContracts();
    unit.annotations.reportUntaken();
    std::vector<report::Failure> failures = unit.failures.take();
    for (const report::Failure &failure : failures)
      if (severityOf(failure.kind) != report::Severity::Advice)
        markBroken(toClang(failure.range.first), definitions.functions);
    return failures;
  }

private:
  /// The linker merges these with the definitions of other files, whose modules own them too.
  void refuseCommons(llvm::ArrayRef<const clang::VarDecl *> globals) {
    for (const clang::VarDecl *global : globals)
      if (!global->hasInit() && global->isExternallyVisible())
        names.variable(*global).type = unit.program.types.unsupported(
            "a global that has neither 'static' nor an initializer under -fcommon");
  }

  /// Its contract may use `varargs` without naming the type of the elements.
  [[nodiscard]] bool hasOwnVariadic() const {
    return llvm::any_of(unit.program.functions, [](const ir::Function *function) {
      return function->isVariadic && !function->isLibrary;
    });
  }

  void lowerDefinition(const FunctionDecl &definition) {
    const ir::Function &function = names.function(definition);
    const clang::Stmt &body = *definition.getBody();
    if (function.contract && !nestsTooDeeply(body)) {
      lowerBody(definition, unit, types, names);
      declareErrno(names.function(definition), unit, names);
      return;
    }
    const std::optional<Range> annotation = unit.annotations.discard(body.getSourceRange());
    if (function.contract)
      unit.failures.add(Kind::Limit, function.range,
                        fmt::format("the statements and expressions of '{}' nest more than {} "
                                    "deep; split the longest chain of operators or of 'else if'",
                                    function.name, maxNesting));
    else if (annotation && !function.isBroken)
      unit.failures
          .add(Kind::Unchecked, *annotation,
               fmt::format("this annotation is not checked, because '{}' has no contract",
                           function.name))
          .note(function.range, "add 'requires' and 'ensures' after the parameter list");
  }

  /// A function in whose text something has failed already is not verified.
  void markBroken(clang::SourceLocation place, llvm::ArrayRef<const FunctionDecl *> functions) {
    const Source source = unit.source;

    const auto *found = llvm::partition_point(functions, [&](const FunctionDecl *function) {
      return source.isBefore(source.extent(function->getEndLoc()).getEnd(), place);
    });
    // One macro can define several functions in one place.
    for (; found != functions.end() &&
           !source.isBefore(place, source.extent((*found)->getBeginLoc()).getBegin());
         ++found)
      names.function(**found).isBroken = true;
  }

  Unit unit;
  TypeLowering types;
  Names names;
  check::Checker checker;
  syntax::Preprocessor *library;
  bool proveLibrary;
};

} // namespace

std::vector<report::Failure> lower(const clang::ASTContext &ast, Captured &captured,
                                   bool proveLibrary, bool hasCommons, ir::Program &program) {
  return Lowering(ast, captured, proveLibrary, program).run(hasCommons);
}

} // namespace geist::frontend
