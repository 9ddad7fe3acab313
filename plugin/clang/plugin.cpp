// The entry point: what Clang sees of Geist.
#include "clang/capture.h"
#include "clang/diagnostics.h"
#include "clang/facts.h"
#include "clang/hidden.h"
#include "clang/lower.h"
#include "clang/options.h"
#include "clang/verdict.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendPluginRegistry.h"
#include "clang/reports.h"
#include "clang/shim.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/Path.h"

#include <algorithm>

namespace geist::frontend {
namespace {

/// The main file's name without its folder and extension, as an identifier.
std::string moduleNameOf(const clang::SourceManager &sources) {
  std::string name = llvm::sys::path::stem(mainFileName(sources)).str();
  std::ranges::replace_if(name, [](char letter) { return !llvm::isAlnum(letter); }, '_');
  return name;
}

ir::Target targetOf(const clang::CompilerInstance &compiler) {
  const clang::TargetInfo &target = compiler.getTarget();
  return {.shortBits = target.getShortWidth(),
          .intBits = target.getIntWidth(),
          .longBits = target.getLongWidth(),
          .pointerBits = static_cast<unsigned>(target.getPointerWidth(clang::LangAS::Default)),
          .charIsSigned = static_cast<bool>(compiler.getLangOpts().CharIsSigned),
          .signedWraps = compiler.getLangOpts().isSignedOverflowDefined(),
          .strictAliasing = !compiler.getCodeGenOpts().RelaxedAliasing,
          .isBigEndian = target.isBigEndian()};
}

class Consumer final : public clang::ASTConsumer {
public:
  Consumer(clang::CompilerInstance &compiler, Options options)
      : compiler(compiler), options(std::move(options)),
        capture(Capture::attachTo(compiler.getPreprocessor())), hidden(compiler),
        fixes(compiler.getSourceManager(), compiler.getLangOpts()) {}

  void HandleTranslationUnit(clang::ASTContext &ast) override {
    clang::DiagnosticsEngine &diagnostics = compiler.getDiagnostics();
    const std::optional<std::string> problem = hidden.problem(capture.sawAnnotations());
    for (const std::string &header : hidden.systemHeaders())
      capture.addSystemHeader(header);
    Captured &captured = capture.finish(options.proveLibrary);
    if (problem)
      return conclude({{{report::Kind::Hidden, {}, *problem, {}}}},
                      "The annotations are hidden from Geist, so nothing was verified.");
    const bool mayVerify = !diagnostics.hasErrorOccurred();
    Verdict verdict =
        mayVerify && hasWork(captured) ? verify(ast, captured) : Verdict{captured.failures.take()};
    fixes.complete(verdict.failures);
    // Also after Clang's own errors, which a comment inside an annotation may have caused.
    if (!mayVerify) {
      emitFailures(diagnostics, verdict.failures, options.gate);
      return writeReports(compiler, options, verdict,
                          "Clang found errors, so nothing was verified.");
    }
    conclude(verdict);
    if (!diagnostics.hasErrorOccurred())
      deliverShim(compiler, options, primitives);
  }

private:
  void conclude(const Verdict &verdict, const std::string &obstacle = {}) {
    emitFailures(compiler.getDiagnostics(), verdict.failures, options.gate);
    if (obstacle.empty() && options.summary)
      emitRemark(compiler.getDiagnostics(), summarize(verdict));
    if (!options.factsFile.empty())
      writeFacts(compiler, options, verdict, std::move(facts));
    writeReports(compiler, options, verdict, obstacle);
  }

  [[nodiscard]] bool hasWork(const Captured &captured) const {
    if (captured.library)
      return !captured.lacksPrelude;
    return isPlainC(compiler.getLangOpts()) && (options.summary || options.requireContracts ||
                                                !options.reports.empty() || !options.only.empty());
  }

  Verdict verify(clang::ASTContext &ast, Captured &captured) {
    auto program = std::make_unique<ir::Program>(targetOf(compiler));
    program->moduleName = moduleNameOf(compiler.getSourceManager());
    Verdict verdict{
        lower(ast, captured, options.proveLibrary, !compiler.getCodeGenOpts().NoCommon, *program)};
    if (options.shimOnly)
      std::erase_if(verdict.failures, [](const report::Failure &failure) {
        return severityOf(failure.kind) == report::Severity::Proof;
      });
    else
      judge(*program, options, Source(compiler.getSourceManager()), fixes, verdict);
    if (options.defineShim || !options.shimFile.empty())
      primitives = chooseShim(compiler, *program, options, verdict.failures);
    if (!options.factsFile.empty())
      facts = factsOf(compiler, *program, options, primitives);
    // Where Clang leaves its own AST for the end of the process to free.
    if (compiler.getFrontendOpts().DisableFree)
      llvm::BuryPointer(std::move(program));
    return verdict;
  }

  clang::CompilerInstance &compiler;
  Options options;
  Capture &capture;
  HiddenInput hidden;
  Fixes fixes;
  Primitives primitives;
  audit::Unit facts;
};

class Action final : public clang::PluginASTAction {
public:
  /// Before code generation, so that an error leaves no object file.
  ActionType getActionType() override { return AddBeforeMainAction; }

  bool ParseArgs(const clang::CompilerInstance &compiler,
                 const std::vector<std::string> &arguments) override {
    report::Failures failures;
    options = parseOptions(arguments, failures);
    if (failures.empty())
      return true;
    const Verdict verdict{failures.take()};
    emitFailures(compiler.getDiagnostics(), verdict.failures, options.gate);
    writeReports(compiler, options, verdict, "An option is wrong, so nothing was verified.");
    return false;
  }

protected:
  std::unique_ptr<clang::ASTConsumer> CreateASTConsumer(clang::CompilerInstance &compiler,
                                                        llvm::StringRef /*file*/) override {
    return std::make_unique<Consumer>(compiler, options);
  }

private:
  Options options;
};

const clang::FrontendPluginRegistry::Add<Action> registration("geist",
                                                              "prove C code from its annotations");

} // namespace
} // namespace geist::frontend
