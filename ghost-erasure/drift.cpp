#include "ghost-erasure/drift.h"

#include "ghost-erasure/error.h"
#include "ghost-erasure/tree.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"

#include <algorithm>
#include <set>

namespace geist::erasure {
namespace {

namespace fs = llvm::sys::fs;
using Kind = SourceToken::Kind;
using llvm::StringRef;

struct Version {
  Path path;
  std::string text;
  std::vector<SourceToken> tokens;

  std::string locate(const SourceToken &token) const {
    const Position position = positionOf(text, token.offset);
    return fmt::format("{}:{}:{}", path.string(), position.line, position.column);
  }
};

std::string describe(const SourceToken &token) {
  constexpr size_t longest = 60;
  switch (token.kind) {
  case Kind::EndOfFile: return "the end of the file";
  case Kind::EndOfDirective: return "the end of the directive";
  case Kind::MacroParameters: return "the '(' of a macro's parameters";
  default: break;
  }
  const StringRef shown = StringRef(token.spelling).split('\n').first.take_front(longest);
  return fmt::format("'{}{}'", shown.str(), shown.size() < token.spelling.size() ? "..." : "");
}

/// A file of Geist's gets this prefix where the project has one of its name.
Path withoutPrefix(Path path) {
  const std::string name = path.filename();
  return name.starts_with("geist-") ? path.replace_filename(name.substr(name.find('-') + 1)) : path;
}

class Comparison {
public:
  Comparison(const Request &request, llvm::raw_ostream &out)
      : request(request), flags(Flags::parse(request.compilerFlags)), out(out) {}

  llvm::Error compareFiles(const Path &annotated, const Path &shipped) {
    llvm::Expected<Version> copy = read(annotated);
    if (!copy)
      return copy.takeError();
    llvm::Expected<Version> original = read(shipped);
    if (!original)
      return original.takeError();
    ++compared;
    const auto [mine, theirs] = std::mismatch(
        copy->tokens.begin(), copy->tokens.end(), original->tokens.begin(), original->tokens.end(),
        [this](const SourceToken &a, const SourceToken &b) { return agree(a, b); });
    if (mine == copy->tokens.end())
      return llvm::Error::success();
    ++drifted;
    out << copy->locate(*mine) << ": error: the annotated copy has " << describe(*mine) << '\n'
        << original->locate(*theirs) << ": note: where the shipped source has " << describe(*theirs)
        << '\n';
    return llvm::Error::success();
  }

  /// Either tree may lie inside the other.
  llvm::Error compareTrees(const Path &annotated, const Path &shipped) {
    llvm::Expected<Tree> copies =
        Tree::read(annotated, {request.exclusions, shipped}, flags, llvm::errs());
    if (!copies)
      return copies.takeError();
    llvm::Expected<Tree> originals =
        Tree::read(shipped, {request.exclusions, annotated}, flags, llvm::errs());
    if (!originals)
      return originals.takeError();
    std::set<Path> places;
    for (const Tree *tree : {&*copies, &*originals}) {
      for (const TreeSource &file : tree->sources())
        places.insert(file.place);
      for (const auto &[place, entry] : tree->entries())
        if (isNamedAsSource(place) && fs::is_regular_file(entry.source.string()))
          places.insert(place);
    }
    for (const Path &place : places)
      if (llvm::Error error = comparePlace(annotated, shipped, place))
        return error;
    if (compared == 0)
      return failure("'{}' and '{}' have no source in common", annotated.string(),
                     shipped.string());
    return llvm::Error::success();
  }

  /// Whether anything has drifted.
  bool summarize() {
    out << fmt::format(
        "geist-erase: {} the same, {} drifted, {} not shipped, {} without annotated copy\n",
        compared - drifted, drifted, unshipped, uncopied);
    return drifted + unshipped > 0;
  }

private:
  llvm::Expected<Version> read(const Path &path) const {
    llvm::Expected<std::string> text = readFile(path);
    if (!text)
      return text.takeError();
    std::vector<SourceToken> tokens = tokenize(*text, flags.hasTrigraphs);
    // Where a comment is never closed, or the file is no text, all the rest counts.
    const auto rest = StringRef(*text).contains('\0')
                          ? std::optional<size_t>(0)
                          : scan(*text, flags.hasTrigraphs).unclosedComment;
    if (rest)
      tokens.insert(tokens.end() - 1, {Kind::Plain, text->substr(*rest), *rest});
    return Version{path, std::move(*text), std::move(tokens)};
  }

  llvm::Error comparePlace(const Path &annotated, const Path &shipped, const Path &place) {
    const Path copy = annotated / place;
    const Path original = shipped / place;
    if (!fs::exists(copy.string())) {
      if (!isAddedByErasure(place)) {
        ++uncopied;
        out << original.string() << ": note: this source has no annotated copy\n";
      }
      return llvm::Error::success();
    }
    if (fs::exists(original.string()))
      return compareFiles(copy, original);
    llvm::Expected<Version> version = read(copy);
    if (!version)
      return version.takeError();
    // One with nothing but annotations has nothing to ship.
    if (version->tokens.size() > 1) {
      ++unshipped;
      out << copy.string() << ": error: there is no shipped source '" << original.string() << "'\n";
    }
    return llvm::Error::success();
  }

  bool isGeistsHeader(const Path &name) const {
    const Path path = request.runtimeHeaders / name;
    return name.is_relative() && placeWithin(request.runtimeHeaders, path);
  }

  bool isAddedByErasure(const Path &place) const {
    return place == "geist-shim.c" || isGeistsHeader(withoutPrefix(place)) ||
           withoutPrefix(place) == Path(request.runtimeSource).filename();
  }

  /// Erasure turns `<threading.h>` into `"../threading.h"`.
  bool isRedirection(StringRef annotated, StringRef shipped) const {
    const Path name = annotated.drop_front().drop_back().str();
    if (!shipped.consume_front("\"") || !shipped.consume_back("\"") || !isGeistsHeader(name))
      return false;
    while (shipped.starts_with("../"))
      shipped = shipped.split('/').second;
    return withoutPrefix(shipped.str()) == name;
  }

  bool agree(const SourceToken &annotated, const SourceToken &shipped) const {
    return annotated.kind == shipped.kind &&
           (annotated.spelling == shipped.spelling ||
            (annotated.kind == Kind::HeaderName && annotated.spelling.size() > 2 &&
             isRedirection(annotated.spelling, shipped.spelling)));
  }

  const Request &request;
  const Flags flags;
  llvm::raw_ostream &out;
  size_t compared = 0;
  size_t drifted = 0;
  size_t unshipped = 0;
  size_t uncopied = 0;
};

} // namespace

llvm::Expected<bool> reportDrift(const Request &request, llvm::raw_ostream &out) {
  const Path annotated = request.sources.front();
  Path shipped = request.sources.back();
  const bool isTree = fs::is_directory(annotated.string());
  if (!isTree && fs::is_directory(shipped.string()))
    shipped /= annotated.filename();
  if (fs::equivalent(annotated.string(), shipped.string()))
    return failure("'{}' and '{}' are one and the same", annotated.string(), shipped.string());
  Comparison comparison(request, out);
  if (llvm::Error error = isTree ? comparison.compareTrees(annotated, shipped)
                                 : comparison.compareFiles(annotated, shipped))
    return error;
  return comparison.summarize();
}

} // namespace geist::erasure
