#include "clang/capture.h"

#include "clang/host.h"

#include "syntax/mark_choice.h"
#include "syntax/misspelling.h"
#include "clang/Lex/HeaderSearch.h"
#include "clang/Lex/Preprocessor.h"

namespace geist::frontend {
namespace {

using clang::SourceLocation;
using clang::SourceRange;

/// Clang shows this state only to the lexer's subclasses.
struct LexerState : clang::PreprocessorLexer {
  static bool isInDirective(const clang::PreprocessorLexer *lexer) {
    return lexer && lexer->*&LexerState::ParsingPreprocessorDirective;
  }
};

llvm::StringRef mainText(const clang::SourceManager &sources) {
  return sources.getBufferOrFake(sources.getMainFileID()).getBuffer();
}

class Listener final : public Capture, public clang::CommentHandler, public clang::PPCallbacks {
public:
  explicit Listener(clang::Preprocessor &real)
      : real(real), sources(real.getSourceManager()), captured(Source(sources)),
        isRewritten(formOf(mainText(sources)) == InputForm::Rewritten) {}

  bool HandleComment(clang::Preprocessor & /*preprocessor*/, SourceRange comment) override {
    const llvm::StringRef text(sources.getCharacterData(comment.getBegin()),
                               comment.getEnd().getRawEncoding() -
                                   comment.getBegin().getRawEncoding());
    if (real.getLangOpts().AsmPreprocessor)
      return false;
    const char mark = markFor(text, comment.getBegin());
    const std::string respelt = mark != 0 ? syntax::withUsualMark(text, mark) : "";
    if (const llvm::StringRef usual = mark != 0 ? llvm::StringRef(respelt) : text;
        syntax::isAnnotation(usual))
      read(usual, comment);
    else if (mark == 0 && isPlainC(real.getLangOpts()))
      rejectIfMisspelt(text, comment.getBegin());
    return false;
  }

  /// Rewritten input has a line marker in place of each `#include`.
  void FileChanged(SourceLocation location, FileChangeReason reason,
                   clang::SrcMgr::CharacteristicKind kind, clang::FileID /*previous*/) override {
    if (!isRewritten || reason != EnterFile || !isSystem(kind) ||
        !sources.isWrittenInMainFile(location))
      return;
    addContractsOf(
        lastExpandedInclude(mainText(sources).take_front(sources.getFileOffset(location))));
    // `-include` leaves no directive, and one with a macro names no file.
    addSystemHeader(sources.getPresumedLoc(location).getFilename());
  }

  void MacroExpands(const clang::Token & /*name*/, const clang::MacroDefinition & /*definition*/,
                    SourceRange use, const clang::MacroArgs *arguments) override {
    if (arguments)
      captured.annotations.rejectInMacroArguments(use);
  }

  // NOLINTNEXTLINE(readability-function-size): Clang fixes the parameters.
  void InclusionDirective(SourceLocation /*hash*/, const clang::Token & /*directive*/,
                          llvm::StringRef name, bool /*isAngled*/,
                          clang::CharSourceRange /*nameRange*/,
                          clang::OptionalFileEntryRef /*file*/, llvm::StringRef /*searchPath*/,
                          llvm::StringRef /*relativePath*/, const clang::Module * /*module*/,
                          bool /*isImported*/, clang::SrcMgr::CharacteristicKind kind) override {
    if (isSystem(kind))
      addContractsOf(name);
  }

  /// Older Clangs lack the inherited function, and would not load the plugin far enough for it to
  /// say that it is for another version.
  void HasInclude(SourceLocation /*location*/, llvm::StringRef /*name*/, bool /*isAngled*/,
                  clang::OptionalFileEntryRef /*file*/,
                  clang::SrcMgr::CharacteristicKind /*kind*/) override {}

  void addSystemHeader(llvm::StringRef path) override {
    const clang::HeaderSearch &search = real.getHeaderSearchInfo();
    for (auto folder = search.search_dir_begin(); folder != search.search_dir_end(); ++folder)
      if (llvm::StringRef name = path;
          name.consume_front(folder->getName()) && name.consume_front("/"))
        addContractsOf(name);
  }

  [[nodiscard]] bool sawAnnotations() const override { return captured.sawAnnotations; }

  Captured &finish(bool needsLibrary) override {
    real.removeCommentHandler(this);
    if (ghost || (needsLibrary && isPlainC(real.getLangOpts())))
      upToDate().finish();
    return captured;
  }

private:
  struct Ghost {
    Ghost(clang::Preprocessor &real, report::Failures &failures)
        : host(real), preprocessor(host, failures) {}

    ClangHost host;
    syntax::Preprocessor preprocessor;
  };

  void addContractsOf(llvm::StringRef name) {
    if (name.consume_back(".h"))
      newHeaders.push_back(name == "malloc" ? "stdlib" : name.str());
  }

  /// The mark that the comment's file has chosen, perhaps by this very comment. Zero for `@`.
  char markFor(llvm::StringRef text, SourceLocation comment) {
    const auto [file, offset] = sources.getDecomposedLoc(comment);
    if (!isRewritten) {
      const bool isFirst =
          offset == 0 || (offset == 3 && sources.getBufferData(file).starts_with("\xEF\xBB\xBF"));
      if (const std::optional<char> mark = isFirst ? syntax::chosenMark(text) : std::nullopt)
        marks[file] = *mark;
      return marks.lookup(file);
    }
    const clang::PresumedLoc place = sources.getPresumedLoc(comment);
    if (place.getLine() == 1 && place.getColumn() == 1)
      if (const std::optional<char> mark = syntax::chosenMark(text))
        marksByName[place.getFilename()] = *mark;
    return marksByName.lookup(place.getFilename());
  }

  void rejectIfMisspelt(llvm::StringRef text, SourceLocation comment) {
    const std::optional<llvm::StringRef> advice = syntax::misspelling(text);
    if (!advice)
      return;
    captured.sawAnnotations = true;
    captured.failures.add(report::Kind::Syntax, {fromClang(comment), {}},
                          "this looks like an annotation, but is a plain comment: " +
                              advice->str());
  }

  void read(llvm::StringRef text, SourceRange comment) {
    captured.sawAnnotations = true;
    const Location start = fromClang(comment.getBegin());
    if (!isPlainC(real.getLangOpts())) {
      if (captured.failures.empty())
        captured.failures.add(report::Kind::Unsupported, {start, {}},
                              "Geist verifies only C, so this file's annotations are not checked");
    } else if (LexerState::isInDirective(real.getCurrentLexer())) {
      if (text.trim("/*@ \t") == "truncating")
        return captured.annotations.addTruncatingInMacro(tokenFrom(comment.getEnd()));
      captured.failures.add(report::Kind::Syntax, {start, {}},
                            "an annotation cannot stand in a preprocessor directive");
    } else {
      captured.annotations.add(comment.getBegin(), upToDate().readAnnotation(text, start),
                               [&] { return tokenFrom(comment.getEnd()); });
    }
  }

  /// The ghost preprocessor, once it has included the library for the headers included so far.
  syntax::Preprocessor &upToDate() {
    if (!ghost) {
      ghost = std::make_unique<Ghost>(real, captured.failures);
      captured.library = &ghost->preprocessor;
      captured.host = &ghost->host;
      captured.lacksPrelude = !ghost->preprocessor.includeLibrary("prelude.gh");
    }
    for (const std::string &header : std::exchange(newHeaders, {}))
      if (ghost->host.hasContracts(header))
        ghost->preprocessor.includeLibrary("contracts/" + header + ".gh");
    return ghost->preprocessor;
  }

  [[nodiscard]] SourceLocation tokenFrom(SourceLocation location) const {
    const auto [file, offset] = sources.getDecomposedLoc(location);
    const llvm::StringRef text = sources.getBufferData(file);
    clang::Lexer lexer(sources.getLocForStartOfFile(file), real.getLangOpts(), text.begin(),
                       text.begin() + offset, text.end());
    clang::Token token;
    lexer.LexFromRawLexer(token);
    return token.getLocation();
  }

  clang::Preprocessor &real;
  const clang::SourceManager &sources;
  Captured captured;
  bool isRewritten;
  llvm::StringMap<char> marksByName;         ///< As `marks`, for the files in rewritten input.
  llvm::DenseMap<clang::FileID, char> marks; ///< Of the files that have chosen another than `@`.
  std::unique_ptr<Ghost> ghost;              ///< Made for the first annotation.
  std::vector<std::string> newHeaders;       ///< System headers, without `.h`.
};

} // namespace

Capture &Capture::attachTo(clang::Preprocessor &preprocessor) {
  auto listener = std::make_unique<Listener>(preprocessor);
  Capture &capture = *listener;
  preprocessor.addCommentHandler(listener.get());
  preprocessor.addPPCallbacks(std::move(listener));
  return capture;
}

std::string mainFileName(const clang::SourceManager &sources) {
  if (formOf(mainText(sources)) == InputForm::Rewritten)
    if (const std::vector<Origin> origins = originsOf(mainText(sources)); !origins.empty())
      return origins.front().path;
  return sources.getBufferOrFake(sources.getMainFileID()).getBufferIdentifier().str();
}

bool isPlainC(const clang::LangOptions &language) {
  return !language.CPlusPlus && !language.ObjC && !language.OpenCL;
}

} // namespace geist::frontend
