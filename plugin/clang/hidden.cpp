#include "clang/hidden.h"

#include "clang/capture.h"

#include "syntax/mark_choice.h"
#include "syntax/misspelling.h"
#include "clang/Basic/Version.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Serialization/ASTReader.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <fmt/core.h>

namespace geist::frontend {
namespace {

using llvm::StringRef;
namespace fs = llvm::sys::fs;

/// `text` is followed by a null byte. Branches of `#if` count whether taken or not.
bool hasAnnotations(StringRef text, const clang::LangOptions &language) {
  const bool choosesMark = syntax::chosenMark(text).has_value();
  if (!choosesMark && !text.contains('@'))
    return false;
  clang::Lexer lexer({}, language, text.begin(), text.begin(), text.end());
  lexer.SetCommentRetentionState(true);
  clang::Token token;
  for (lexer.LexFromRawLexer(token); token.isNot(clang::tok::eof); lexer.LexFromRawLexer(token)) {
    if (token.isNot(clang::tok::comment))
      continue;
    const StringRef comment(lexer.getBufferLocation() - token.getLength(), token.getLength());
    if (syntax::isAnnotation(comment) || (isPlainC(language) && syntax::misspelling(comment)) ||
        (choosesMark && syntax::chosenMark(comment)))
      return true;
  }
  return false;
}

enum class Finding : uint8_t { Plain, Annotated, Unreadable };

Finding examine(const std::string &path, const clang::LangOptions &language) {
  // A device or a pipe might never end.
  if (!fs::is_regular_file(path))
    return Finding::Unreadable;
  const auto file = llvm::MemoryBuffer::getFile(path);
  if (!file)
    return Finding::Unreadable;
  return hasAnnotations((*file)->getBuffer(), language) ? Finding::Annotated : Finding::Plain;
}

bool isNewer(const std::string &path, StringRef than) {
  fs::file_status first;
  fs::file_status second;
  return !fs::status(path, first) && !fs::status(than, second) &&
         first.getLastModificationTime() > second.getLastModificationTime();
}

/// What speaks against the belief that `product` was made from sources without annotations.
std::optional<std::string> doubtAbout(llvm::ArrayRef<Origin> origins, StringRef product,
                                      const clang::LangOptions &language) {
  std::optional<std::string> doubt;
  if (origins.empty())
    doubt = "it does not name its sources, which may have annotations";
  for (const Origin &origin : origins) {
    llvm::SmallString<256> beside(llvm::sys::path::parent_path(product));
    llvm::sys::path::append(beside, origin.path);
    const std::string path = fs::exists(origin.path) ? origin.path : beside.str().str();
    const Finding finding = examine(path, language);
    // The working folder may have another file of that name.
    if (finding == Finding::Annotated ||
        (path != beside && examine(beside.str().str(), language) == Finding::Annotated))
      return fmt::format("its source '{}' has annotations", origin.path);
    if (!doubt && !origin.isSystem && (finding == Finding::Unreadable || isNewer(path, product)))
      doubt = fmt::format("its source '{}' {}, and may have had annotations", origin.path,
                          finding == Finding::Unreadable ? "cannot be read" : "has changed since");
  }
  // In other languages there is no proof to miss.
  return isPlainC(language) ? doubt : std::nullopt;
}

std::vector<Origin> originsOfPrecompiled(clang::CompilerInstance &compiler, StringRef file) {
  struct Listener final : clang::ASTReaderListener {
    using ASTReaderListener::visitInputFile;
    bool needsInputFileVisitation() override { return true; }
    bool needsSystemInputFileVisitation() override { return true; }
    bool visitInputFile(StringRef name, bool isSystem, bool isOverridden,
                        bool /*isExplicitModule*/) override {
      if (!isOverridden)
        origins.push_back({name.str(), isSystem});
      return true;
    }
#if CLANG_VERSION_MAJOR >= 22
    // NOLINTNEXTLINE(readability-function-size): Clang fixes the parameters.
    bool visitInputFileAsRequested(StringRef /*requested*/, StringRef name, bool isSystem,
                                   bool isOverridden, time_t /*stored*/,
                                   bool isExplicitModule) override {
      return visitInputFile(name, isSystem, isOverridden, isExplicitModule);
    }
#endif
    std::vector<Origin> origins;
  } listener;
  clang::ASTReader::readASTFileControlBlock(
      file, compiler.getFileManager(), compiler.getModuleCache(), compiler.getPCHContainerReader(),
      /*FindModuleFileExtensions=*/false, listener, /*ValidateDiagnosticOptions=*/false);
  return std::move(listener.origins);
}

StringRef mainText(const clang::CompilerInstance &compiler) {
  const clang::SourceManager &sources = compiler.getSourceManager();
  return sources.getBufferOrFake(sources.getMainFileID()).getBuffer();
}

/// The driver starts one compiler for each file.
const clang::FrontendInputFile &inputOf(const clang::CompilerInstance &compiler) {
  return compiler.getFrontendOpts().Inputs.front();
}

} // namespace

HiddenInput::HiddenInput(clang::CompilerInstance &compiler) : compiler(compiler) {
  const clang::LangOptions &language = compiler.getLangOpts();
  std::string &header = compiler.getPreprocessorOpts().ImplicitPCHInclude;
  if (header.empty() || !isPlainC(language))
    return;
  if (!hasAnnotations(mainText(compiler), language)) {
    precompiled = originsOfPrecompiled(compiler, header);
    hasPlainHeader = !precompiled.empty() && llvm::none_of(precompiled, [&](const Origin &origin) {
      return examine(origin.path, language) == Finding::Annotated ||
             (!origin.isSystem && !fs::exists(origin.path));
    });
  }
  if (hasPlainHeader)
    return;
  // Clang has prepared an `#include` of the source, which loading the header would replace.
  header.clear();
  precompiled.clear();
}

std::optional<std::string> HiddenInput::problem(bool sawAnnotations) {
  const clang::FrontendInputFile &input = inputOf(compiler);
  if (input.getKind().getFormat() == clang::InputKind::Precompiled)
    return problemInPrecompiled(input.getFile());
  const InputForm form = formOf(mainText(compiler));
  constexpr size_t lastLine = 128;
  if (form == InputForm::Preprocessed ||
      (form == InputForm::Source &&
       (input.isPreprocessed() || mainText(compiler).take_back(lastLine).contains(digestMark))))
    return problemInPreprocessed(sawAnnotations);
  const auto reader = compiler.getASTReader();
  if (!reader || !isPlainC(compiler.getLangOpts()))
    return std::nullopt;
  for (const clang::serialization::ModuleFile &file : reader->getModuleManager())
    if (!hasPlainHeader || file.FileName != compiler.getPreprocessorOpts().ImplicitPCHInclude)
      if (auto problem = problemInPrecompiled(file.FileName))
        return problem;
  return std::nullopt;
}

std::optional<std::string> HiddenInput::problemInPreprocessed(bool sawAnnotations) const {
  const StringRef text = mainText(compiler);
  const clang::FrontendInputFile &input = inputOf(compiler);
  std::optional<std::string> doubt;
  if (sawAnnotations)
    doubt = "its annotations have lost their macros";
  else if (text.contains(digestMark))
    doubt = "its source has annotations";
  else
    doubt =
        doubtAbout(originsOf(text), input.isFile() ? input.getFile() : "", compiler.getLangOpts());
  if (!doubt)
    return std::nullopt;
  return fmt::format("no proof is checked in preprocessed input, and {}; compile the source "
                     "itself, with geist-cc or without -save-temps and -no-integrated-cpp, or "
                     "preprocess it with '-E -frewrite-includes'",
                     *doubt);
}

std::optional<std::string> HiddenInput::problemInPrecompiled(StringRef file) {
  const std::vector<Origin> origins = originsOfPrecompiled(compiler, file);
  llvm::append_range(precompiled, origins);
  const std::optional<std::string> doubt = doubtAbout(origins, file, compiler.getLangOpts());
  if (!doubt)
    return std::nullopt;
  return fmt::format("no proof is checked in the precompiled '{}', and {}; compile from source, "
                     "without -fmodules, -include-pch or -emit-ast",
                     file.str(), *doubt);
}

std::vector<std::string> HiddenInput::systemHeaders() const {
  std::vector<std::string> paths;
  for (const Origin &origin : precompiled)
    if (origin.isSystem)
      paths.push_back(origin.path);
  return paths;
}

} // namespace geist::frontend
