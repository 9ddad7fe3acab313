// Clang runs no plugin under -E and -M, so geist-cc asks for this action in their place. It does
// the same, and adds what a compiler cache or a distributed build must know about annotations.
#include "clang/capture.h"
#include "clang/diagnostics.h"
#include "clang/host.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendPluginRegistry.h"
#include "clang/Frontend/Utils.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Rewrite/Frontend/Rewriters.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/BLAKE3.h"

namespace geist::frontend {
namespace {

/// Of all that was read, since an annotation can use a macro from anywhere, or from `-D`.
std::string digestOf(const clang::SourceManager &sources) {
  llvm::BLAKE3 hash;
  for (unsigned index = 0; index < sources.local_sloc_entry_size(); ++index)
    if (const clang::SrcMgr::SLocEntry &entry = sources.getLocalSLocEntry(index); entry.isFile())
      if (const auto text = entry.getFile().getContentCache().getBufferDataIfLoaded()) {
        hash.update(std::to_string(text->size()) + ":");
        hash.update(*text);
      }
  return llvm::toHex(hash.final(), /*LowerCase=*/true);
}

void writeMarker(llvm::raw_ostream &out, llvm::StringRef file, llvm::StringRef flags) {
  out << "# 1 \"";
  out.write_escaped(file) << "\"" << flags << "\n";
}

/// ccache learns from line markers which files to watch.
void writeMarkers(llvm::raw_ostream &out, const ClangHost &host, llvm::StringRef mainFile) {
  writeMarker(out, mainFile, "");
  for (const Origin &file : host.filesRead()) {
    writeMarker(out, file.path, file.isSystem ? " 1 3" : " 1");
    writeMarker(out, mainFile, " 2");
  }
}

class Preprocess final : public clang::PluginASTAction {
public:
  bool ParseArgs(const clang::CompilerInstance & /*compiler*/,
                 const std::vector<std::string> &arguments) override {
    writesText = !llvm::is_contained(arguments, "dependencies");
    return true;
  }

  [[nodiscard]] bool usesPreprocessorOnly() const override { return true; }

protected:
  std::unique_ptr<clang::ASTConsumer> CreateASTConsumer(clang::CompilerInstance & /*compiler*/,
                                                        llvm::StringRef /*file*/) override {
    return nullptr;
  }

  void ExecuteAction() override {
    clang::CompilerInstance &compiler = getCompilerInstance();
    clang::Preprocessor &preprocessor = compiler.getPreprocessor();
    Capture &capture = Capture::attachTo(preprocessor);
    if (!writesText) {
      preprocessor.IgnorePragmas();
      preprocessor.EnterMainSourceFile();
      preprocessor.LexTokensUntilEOF();
      capture.finish(/*needsLibrary=*/false);
    } else if (const auto out =
                   compiler.createDefaultOutputFile(true, getCurrentFileOrBufferName())) {
      write(*out, capture);
    }
  }

private:
  void write(llvm::raw_ostream &out, Capture &capture) {
    clang::CompilerInstance &compiler = getCompilerInstance();
    clang::PreprocessorOutputOptions options = compiler.getPreprocessorOutputOpts();
    options.ShowCPP = true;
    if (options.RewriteIncludes)
      clang::RewriteIncludesInInput(compiler.getPreprocessor(), &out, options);
    else
      clang::DoPrintPreprocessedInput(compiler.getPreprocessor(), &out, options);

    Captured &captured = capture.finish(/*needsLibrary=*/false);
    if (!captured.sawAnnotations)
      return;
    if (captured.host && options.ShowLineMarkers && !options.UseLineDirectives)
      writeMarkers(out, *captured.host, mainFileName(compiler.getSourceManager()));
    out << digestMark << digestOf(compiler.getSourceManager()) << " */";
    if (captured.host && options.RewriteIncludes)
      out << asComments(captured.host->filesToCarry());
    out << "\n";
    // Rewriting disables directives, and with them any annotation that wrongly stands in one.
    if (options.RewriteIncludes && isPlainC(compiler.getLangOpts()))
      emitFailures(compiler.getDiagnostics(), captured.failures.take(), /*gate=*/false);
  }

  bool writesText = true;
};

const clang::FrontendPluginRegistry::Add<Preprocess>
    registration("geist_preprocess", "preprocess, and account for annotations");

} // namespace
} // namespace geist::frontend
