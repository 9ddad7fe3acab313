#include "clang/shim.h"

#include "ghost-erasure/shim/choose.h"
#include "ghost-erasure/shim/code.h"
#include "ghost-erasure/shim/source.h"
#include "clang/diagnostics.h"
#include "clang/modelled.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Frontend/CompilerInstance.h"

namespace geist::frontend {
namespace {

bool isNeeded(const clang::ASTContext &ast, llvm::StringRef name) {
  for (const clang::Decl *declaration : ast.getTranslationUnitDecl()->decls())
    if (const auto *function = dyn_cast<clang::FunctionDecl>(declaration);
        function && function->getName() == name)
      return function->isUsed() && function->isExternallyVisible() &&
             !obstacleInFunction(*function, false, Source(ast.getSourceManager()));
  return false;
}

std::optional<report::Failure> refute(ir::Program &program, engine::Options options,
                                      const ir::Function &model) {
  options.only = model.name;
  options.deadCode = false;
  options.checkOverflow = true; // The instruction wraps, whatever the proofs assume.
  program.functions.push_back(&model);
  const std::vector<engine::Outcome> outcomes = engine::verify(program, options);
  program.functions.pop_back();
  const auto own = llvm::find_if(outcomes, [&](auto &each) { return each.function == &model; });
  if (own->status == engine::Outcome::Status::Verified)
    return std::nullopt;
  if (own->failures.empty())
    return report::Failure{report::Kind::Shim, model.range, "the contract has an error", {}};
  return own->failures.front();
}

} // namespace

Primitives chooseShim(clang::CompilerInstance &compiler, ir::Program &program,
                      const Options &options, std::vector<report::Failure> &messages) {
  report::Failures failures;
  Primitives primitives = shim::choose(
      program,
      {[&](const ir::Function &wanted) { return isNeeded(compiler.getASTContext(), wanted.name); },
       [&](const ir::Function &model, bool ignoresProvenance) {
         engine::Options own = options;
         own.provenance = own.provenance && !ignoresProvenance;
         return refute(program, own, model);
       },
       options.gate || compiler.getDiagnostics().getWarningsAsErrors()},
      failures);
  llvm::append_range(messages, failures.take());
  return primitives;
}

void deliverShim(clang::CompilerInstance &compiler, const Options &options,
                 const Primitives &primitives) {
  if (options.defineShim && !primitives.empty())
    compiler.getCodeGenOpts().PassBuilderCallbacks.emplace_back(
        [primitives](llvm::PassBuilder &passes) { shim::addDefinitions(passes, primitives); });
  if (options.shimFile.empty())
    return;
  std::vector<erasure::Path> inputs;
  const clang::SourceManager &sources = compiler.getSourceManager();
  for (const auto &file : llvm::make_range(sources.fileinfo_begin(), sources.fileinfo_end()))
    inputs.emplace_back(file.first.getName().str());
  if (llvm::Error error = shim::write(options.shimFile, shim::define(primitives), inputs))
    emitFailures(compiler.getDiagnostics(),
                 report::Failure{report::Kind::Option, {}, toString(std::move(error)), {}},
                 options.gate);
}

} // namespace geist::frontend
