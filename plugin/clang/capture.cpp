#include "clang/capture.h"

#include "clang/host.h"

#include "syntax/mark_choice.h"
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

class Listener final : public Capture, public clang::CommentHandler, public clang::PPCallbacks {
public:
  explicit Listener(clang::Preprocessor &real)
      : real(real), sources(real.getSourceManager()), captured(Source(sources)) {}

  bool HandleComment(clang::Preprocessor & /*preprocessor*/, SourceRange comment) override {
    const llvm::StringRef text(sources.getCharacterData(comment.getBegin()),
                               comment.getEnd().getRawEncoding() -
                                   comment.getBegin().getRawEncoding());
    const auto [file, offset] = sources.getDecomposedLoc(comment.getBegin());
    if (const std::optional<char> mark = offset == 0 ? syntax::chosenMark(text) : std::nullopt)
      marks[file] = *mark;
    const char mark = marks.lookup(file);
    const std::string respelt = mark != 0 ? syntax::withUsualMark(text, mark) : "";
    if (const llvm::StringRef usual = mark != 0 ? llvm::StringRef(respelt) : text;
        syntax::isAnnotation(usual))
      read(usual, comment);
    return false;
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
    if (isSystem(kind) && name.consume_back(".h"))
      newHeaders.push_back(name == "malloc" ? "stdlib" : name.str());
  }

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

  void read(llvm::StringRef text, SourceRange comment) {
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

bool isPlainC(const clang::LangOptions &language) {
  return !language.CPlusPlus && !language.ObjC && !language.OpenCL;
}

} // namespace geist::frontend
