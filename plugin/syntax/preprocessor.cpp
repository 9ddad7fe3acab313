#include "syntax/preprocessor.h"

#include "syntax/bounds.h"
#include "syntax/condition.h"
#include "syntax/keywords.h"
#include "syntax/library.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::syntax {
namespace {

using llvm::ArrayRef;
using llvm::StringRef;

/// An `#if`, `#ifdef` or `#ifndef` whose `#endif` is still to come.
struct Conditional {
  Range range;
  bool isActive = false;
  bool isSettled = false; ///< No later branch can be active.
  bool hasElse = false;
};

/// A file, or the program's annotations taken together.
struct Source {
  const void *identity = nullptr;
  unsigned depth = 0;
  bool isLibrary = false;
  std::vector<Conditional> conditionals = {};

  [[nodiscard]] bool isActive() const {
    return conditionals.empty() || conditionals.back().isActive;
  }
};

struct Directive {
  const Lexeme &name;
  ArrayRef<Lexeme> operands;
};

bool startsDirective(const Lexeme &token) { return token.startsLine && token.is("#"); }

std::string spell(ArrayRef<Lexeme> tokens) {
  std::string text;
  for (const Lexeme &token : tokens)
    text.append(token.followsSpace && !text.empty() ? " " : "").append(token.text);
  return text;
}

void reportOpenConditionals(Source &source, report::Failures &failures) {
  for (const Conditional &conditional : source.conditionals)
    failures.add(report::Kind::Syntax, conditional.range, "this conditional has no '#endif'");
  source.conditionals.clear();
}

/// What lasts from one annotation to the next.
struct State {
  State(Host &host, report::Failures &failures) : host(host), failures(failures) {}

  Host &host;
  report::Failures &failures;
  llvm::BumpPtrAllocator arena;
  llvm::StringSaver saver{arena};
  Lexer lexer{saver, failures};
  MacroTable macros{host, lexer, failures};
  llvm::DenseSet<const void *> includedOnce;
  Source annotations;
  Library library;
};

/// The reading of one annotation or library file, with all that it includes.
class Reading {
public:
  explicit Reading(State &state)
      : state(state), expander(state.macros, state.lexer, state.failures) {
    state.macros.forgetRealMacros();
  }

  void read(ArrayRef<Lexeme> rest, Source &source) {
    while (!rest.empty() && !isAbandoned()) {
      if (startsDirective(rest.front())) {
        ArrayRef<Lexeme> line =
            rest.drop_front().take_until([](const Lexeme &token) { return token.startsLine; });
        rest = rest.drop_front(1 + line.size());
        if (!line.empty())
          obey({line.front(), line.drop_front()}, source);
        continue;
      }
      ArrayRef<Lexeme> text = rest.take_until(startsDirective);
      rest = rest.drop_front(text.size());
      if (source.isActive())
        emit(expander.expand(text), source);
    }
  }

  void readFile(const SourceFile &file, unsigned depth) {
    if (state.includedOnce.contains(file.identity))
      return;
    Source source{file.identity, depth, file.isLibrary};
    if (file.isLibrary)
      readOutline(file, source);
    else
      read(state.lexer.lexFile(file.text, file.start), source);
    if (!isAbandoned())
      reportOpenConditionals(source, state.failures);
  }

  LibraryPart readLibrary(const LibraryNeeds &needs) {
    return state.library.select(needs, [&](StringRef text, Location start) {
      return expander.expand(lexLibrary(text, start));
    });
  }

  /// What was cut short by a limit is dropped whole: a part of it could parse, and mean less.
  std::vector<Token> finish(Location start) {
    if (isAbandoned())
      return {{Token::Kind::Error, "", start}};
    return std::move(output);
  }

private:
  [[nodiscard]] bool isAbandoned() const { return includesTooMuch || expander.isExhausted(); }

  Lexemes lexLibrary(StringRef text, Location start) {
    Lexemes tokens = state.lexer.lexFile(text, start);
    for (Lexeme &token : tokens)
      token.isFromLibrary = true;
    return tokens;
  }

  void readOutline(const SourceFile &file, Source &source) {
    state.includedOnce.insert(file.identity);
    for (const Section &section : outline(file.text)) {
      const Location start = file.start.advanced(section.text.data() - file.text.data());
      if (section.kind == Section::Kind::Other)
        read(lexLibrary(section.text, start), source);
      else
        state.library.addUnread(section, start);
    }
  }

  void emit(const Lexemes &tokens, const Source &source) {
    if (source.isLibrary)
      return state.library.addRead(tokens);
    state.library.mention(tokens);
    llvm::append_range(output, tokens);
  }

  void reject(const Lexeme &where, std::string message, report::Kind kind = report::Kind::Syntax) {
    state.failures.add(kind, where.range(), std::move(message));
  }

  void obey(Directive directive, Source &source) {
    const Lexeme &name = directive.name;
    if (name.is("if") || name.is("ifdef") || name.is("ifndef"))
      return beginConditional(directive, source);
    if (name.is("elif") || name.is("elifdef") || name.is("elifndef") || name.is("else") ||
        name.is("endif"))
      return continueConditional(directive, source);
    if (!source.isActive())
      return;
    if (name.is("include"))
      return include(directive, source);
    if (name.is("define") || name.is("undef"))
      return changeMacro(directive);
    if (name.is("error"))
      return reject(name, "#error " + quoted(spell(directive.operands)));
    if (name.is("pragma"))
      return pragma(directive, source);
    static constexpr llvm::StringLiteral known[] = {"include", "define", "undef", "ifdef",
                                                    "ifndef",  "elif",   "else",  "endif",
                                                    "pragma",  "error"};
    const llvm::StringRef meant = nearest(name.text, known);
    report::Failure &failure = state.failures.add(
        report::Kind::Syntax, name.range(),
        "unknown directive " + quoted("#" + name.text.str()) + didYouMean(meant));
    if (!meant.empty())
      failure.fix.push_back(
          {name.range().first, static_cast<uint32_t>(name.text.size()), meant.str()});
  }

  void expectOperands(Directive directive, size_t count) {
    if (directive.operands.size() > count)
      reject(directive.operands[count],
             "expected the end of the directive, found " + quoted(directive.operands[count].text));
  }

  const Lexeme *macroName(Directive directive) {
    if (directive.operands.empty() || directive.operands.front().kind != Token::Kind::Word) {
      reject(directive.name, "expected a macro name after '#" + directive.name.text.str() + "'");
      return nullptr;
    }
    if (!directive.name.is("define"))
      expectOperands(directive, 1);
    return &directive.operands.front();
  }

  void changeMacro(Directive directive) {
    const Lexeme *name = macroName(directive);
    if (name && directive.name.is("define"))
      state.macros.define(*name, directive.operands.drop_front());
    else if (name)
      state.macros.undefine(*name);
  }

  void pragma(Directive directive, const Source &source) {
    if (spell(directive.operands) != "once")
      reject(directive.name, "ghost code has no pragma but '#pragma once'");
    else if (source.depth == 0)
      reject(directive.name,
             "a ghost '#pragma once' belongs in a file that an annotation includes");
    else
      state.includedOnce.insert(source.identity);
  }

  bool holds(Directive directive) {
    StringRef test = directive.name.text;
    if (test == "else")
      return true;
    if (test.ends_with("def")) {
      const Lexeme *name = macroName(directive);
      return name && (state.macros.find(name->text, name->isFromLibrary) == nullptr) ==
                         test.ends_with("ndef");
    }
    if (!directive.operands.empty())
      return evaluateCondition(directive.operands, state.macros, expander, state.failures);
    reject(directive.name, "expected a condition after '#" + test.str() + "'");
    return false;
  }

  void beginConditional(Directive directive, Source &source) {
    bool isSkipped = !source.isActive();
    bool isActive = !isSkipped && holds(directive);
    source.conditionals.push_back({directive.name.range(), isActive, isActive || isSkipped});
  }

  void continueConditional(Directive directive, Source &source) {
    const Lexeme &name = directive.name;
    if (source.conditionals.empty())
      return reject(name, "this '#" + name.text.str() + "' has no '#if' in ghost code");
    if (name.is("else") || name.is("endif"))
      expectOperands(directive, 0);
    if (name.is("endif"))
      return source.conditionals.pop_back();
    Conditional &conditional = source.conditionals.back();
    if (conditional.hasElse)
      reject(name, "expected '#endif', as this conditional has had its '#else'");
    conditional.hasElse |= name.is("else");
    conditional.isActive = !conditional.isSettled && holds(directive);
    conditional.isSettled |= conditional.isActive;
  }

  /// With its quotes or angle brackets. Empty if the operands are no file name.
  std::string fileName(ArrayRef<Lexeme> operands) {
    bool isComputed = !operands.empty() && operands.front().kind == Token::Kind::Word;
    std::string name = isComputed ? spell(expander.expand(operands)) : spell(operands);
    if (name.size() < 3 || (name.front() != '<' && name.front() != '"'))
      return "";
    return name.find(name.front() == '<' ? '>' : '"', 1) == name.size() - 1 ? name : "";
  }

  void include(Directive directive, const Source &source) {
    const Lexeme &where = directive.operands.empty() ? directive.name : directive.operands.front();
    if (source.depth >= maxIncludeDepth || ++inclusions > maxInclusions) {
      includesTooMuch = true;
      return reject(where,
                    inclusions > maxInclusions
                        ? fmt::format("one annotation includes more than {} files", maxInclusions)
                        : fmt::format("'#include' is nested more than {} deep; does a file include "
                                      "itself without a guard?",
                                      maxIncludeDepth),
                    report::Kind::Limit);
    }
    std::string spelling = fileName(directive.operands);
    if (spelling.empty())
      return reject(where, "expected \"FILE\" or <FILE> after '#include'");
    StringRef name = StringRef(spelling).drop_front().drop_back();
    // The library must not pick up a file of the program that has the same name.
    Location from = where.isFromLibrary ? Location() : where.location;
    if (std::optional<SourceFile> file = state.host.include(name, spelling.front() == '<', from))
      return readFile(*file, source.depth + 1);
    reject(where, "cannot find the file " + quoted(name), report::Kind::Include);
    output.push_back({Token::Kind::Error, "", where.location});
  }

  State &state;
  Expander expander;
  std::vector<Token> output;
  unsigned inclusions = 0;
  bool includesTooMuch = false;
};

} // namespace

struct Preprocessor::Implementation {
  Implementation(Host &host, report::Failures &failures) : state(host, failures) {}
  State state;
};

Preprocessor::Preprocessor(Host &host, report::Failures &failures)
    : implementation(std::make_unique<Implementation>(host, failures)) {}

Preprocessor::~Preprocessor() = default;

bool Preprocessor::includeLibrary(StringRef name) {
  State &state = implementation->state;
  std::optional<SourceFile> file = state.host.include(name, true, {});
  if (!file) {
    state.failures.add(report::Kind::Include, {},
                       "cannot find Geist's library file " + quoted(name));
    return false;
  }
  file->isLibrary = true;
  Reading(state).readFile(*file, 1);
  return true;
}

LibraryPart Preprocessor::readLibrary(const LibraryNeeds &needs) {
  return Reading(implementation->state).readLibrary(needs);
}

std::vector<Token> Preprocessor::readAnnotation(StringRef comment, Location start) {
  State &state = implementation->state;
  Reading reading(state);
  reading.read(state.lexer.lexAnnotation(comment, start), state.annotations);
  return reading.finish(start);
}

void Preprocessor::finish() {
  reportOpenConditionals(implementation->state.annotations, implementation->state.failures);
}

} // namespace geist::syntax
