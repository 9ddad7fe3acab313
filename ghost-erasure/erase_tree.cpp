#include "ghost-erasure/erase.h"

#include "ghost-erasure/error.h"
#include "ghost-erasure/shim/collect.h"
#include "ghost-erasure/shim/primitive.h"
#include "ghost-erasure/strip.h"
#include "ghost-erasure/tree.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"

#include <set>

namespace geist::erasure {
namespace {

namespace fs = llvm::sys::fs;
using Kind = OutputFile::Kind;

bool hasAnnotations(const TreeSource &file) {
  return !annotationsAmong(file.text, file.outline.comments).empty();
}

std::string locate(const TreeSource &file, size_t offset) {
  return fmt::format("{}:{}", file.source.string(), positionOf(file.text, offset).line);
}

/// The source and all that it includes, directly or not.
llvm::SetVector<const TreeSource *> reachOf(const TreeSource &source) {
  llvm::SetVector<const TreeSource *> reach;
  reach.insert(&source);
  for (size_t next = 0; next < reach.size(); ++next)
    for (const TreeInclude &include : reach[next]->includes)
      if (include.file)
        reach.insert(include.file);
  return reach;
}

/// The output is left out of the input, so it must not be a part of the project.
llvm::Error refuseProjectFolder(const Path &root, const Path &output, const Flags &flags) {
  const std::optional<Path> place = placeWithin(root, output);
  if (!place || !fs::is_directory(output.string()))
    return llvm::Error::success();
  if (*place == ".")
    return failure("'{}' is the input itself; choose another folder with -o", output.string());
  llvm::Expected<Tree> tree = Tree::read(output, {}, flags, llvm::nulls());
  if (!tree)
    return tree.takeError();
  for (const TreeSource &file : tree->sources())
    if (hasAnnotations(file))
      return failure("the output folder has the annotated source '{}'; choose another with -o",
                     file.source.string());
  return llvm::Error::success();
}

class Release {
public:
  Release(const Request &request, const Flags &flags, const Tree &tree, llvm::raw_ostream &log)
      : request(request), flags(flags), tree(tree), log(log) {}

  llvm::Error write() {
    for (const auto &[place, entry] : tree.entries())
      if (llvm::Error error = addEntry(place, entry))
        return error;
    for (const std::string &name : flags.forcedHeaders)
      if (isGeists(name))
        addedHeaders.insert(name);
    if (llvm::Error error = addRuntime())
      return error;
    if (request.wantsShim)
      if (llvm::Error error = addShim())
        return error;
    if (llvm::Error error = writeAll(outputs, inputs))
      return error;
    if (!addedSources.empty())
      log << "geist-erase: note: compile and link with the program: "
          << llvm::join(addedSources, " ") << '\n';
    return llvm::Error::success();
  }

private:
  llvm::Error addEntry(const Path &place, const Entry &entry) {
    const Path path = request.outputFolder / place;
    const TreeSource *source = tree.sourceAt(place);
    if (entry.kind == Entry::Kind::Folder) {
      if (fs::is_symlink_file(path.string()))
        return failure("cannot create the folder '{}': it is a link; remove it", path.string());
      outputs.push_back({path, "", Kind::Folder});
      return llvm::Error::success();
    }
    if (entry.kind == Entry::Kind::File)
      inputs.push_back(entry.source);
    if (source)
      outputs.push_back({path, erased(*source), Kind::Text, entry.source});
    else if (place.extension() == ".gh")
      return llvm::Error::success();
    else if (entry.kind == Entry::Kind::Link)
      outputs.push_back({path, entry.target, Kind::Link});
    else
      outputs.push_back({path, "", Kind::Copy, entry.source});
    return llvm::Error::success();
  }

  std::string erased(const TreeSource &file) {
    if (llvm::StringRef(file.text).contains('\0'))
      warn(log, "'{}' has NUL bytes, so it is binary or UTF-16, and is copied as it is",
           file.source.string());
    if (file.outline.unclosedComment)
      warn(log, "{}: this comment is never closed", locate(file, *file.outline.unclosedComment));
    std::vector<Replacement> replacements;
    for (const TreeInclude &include : file.includes) {
      if (!meansGeists(file, include))
        continue;
      addedHeaders.insert(include.header.name);
      const Path name = placeFor(include.header.name).lexically_relative(file.place.parent_path());
      replacements.push_back({include.span, '"' + name.string() + '"'});
    }
    return strip(file.text, file.outline.comments, replacements);
  }

  bool isGeists(const Path &name) const {
    const Path path = request.runtimeHeaders / name;
    return name.is_relative() && fs::is_regular_file(path.string()) &&
           placeWithin(request.runtimeHeaders, path);
  }

  bool isCopyOf(const TreeSource &file, const Path &original) const {
    return file.place.filename() == original.filename() &&
           llvm::expectedToOptional(readFile(original)) == file.text;
  }

  /// Warns where the output may lack the header.
  bool meansGeists(const TreeSource &file, const TreeInclude &include) {
    const std::string &name = include.header.name;
    if (!isGeists(name)) {
      if (!include.file && !include.found.empty() && name.starts_with("../"))
        warn(log, "{}: '{}' is not a part of the tree, so the output lacks it",
             locate(file, include.span.begin), name);
      return false;
    }
    if (!include.file)
      return include.found.empty() || placeWithin(request.runtimeHeaders, include.found);
    if (include.guessedFolder.empty() ||
        isCopyOf(*include.file, Path(request.runtimeHeaders) / name))
      return false;
    if (!flags.includeFolders.empty())
      return true;
    warn(log, "{}: '{}' is taken to mean '{}' and not Geist's header; give the build's -I flags",
         locate(file, include.span.begin), name, include.found.string());
    return false;
  }

  /// Where one of Geist's files goes, which is not where the project has one.
  Path placeFor(Path wanted) const {
    while (tree.entries().contains(wanted))
      wanted.replace_filename("geist-" + wanted.filename().string());
    return wanted;
  }

  const TreeSource *findCopy(const Path &original) const {
    for (const TreeSource &file : tree.sources())
      if (isCopyOf(file, original))
        return &file;
    return nullptr;
  }

  /// `header` is the place of what the file includes in quotes, if anything.
  llvm::Error addGeists(const Path &source, const Path &place, const Path &header = {}) {
    llvm::Expected<std::string> text = readFile(source);
    if (!text)
      return text.takeError();
    const Outline outline = scan(*text);
    std::vector<Replacement> replacements;
    for (const Include &include : outline.includes)
      if (include.header && !include.header->isAngled && !header.empty())
        replacements.push_back({include.span, '"' + header.string() + '"'});
    outputs.push_back({request.outputFolder / place, strip(*text, outline.comments, replacements)});
    inputs.push_back(source);
    return llvm::Error::success();
  }

  llvm::Error addRuntime() {
    const Path folder = request.runtimeHeaders;
    for (const Path &name : addedHeaders)
      if (llvm::Error error = addGeists(folder / name, placeFor(name)))
        return error;
    const Path header = "threading.h";
    const TreeSource *copy = findCopy(folder / header);
    if ((!copy && !addedHeaders.contains(header)) || findCopy(request.runtimeSource))
      return llvm::Error::success();
    addedSources.push_back(placeFor(Path(request.runtimeSource).filename()));
    return addGeists(request.runtimeSource, addedSources.back(),
                     copy ? copy->place : placeFor(header));
  }

  /// The given flags, and after them the folders that the includes seem to need.
  std::vector<std::string> flagsFor(llvm::ArrayRef<const TreeSource *> reach) const {
    std::vector<std::string> words = flags.forPreprocessor;
    words.push_back("-I" + request.runtimeHeaders);
    for (const TreeSource *file : reach)
      for (const TreeInclude &include : file->includes)
        if (const std::string word = "-idirafter" + include.guessedFolder.string();
            !include.guessedFolder.empty() && !llvm::is_contained(words, word))
          words.push_back(word);
    return words;
  }

  llvm::Error addDefinitions(const TreeSource &source, llvm::ArrayRef<const TreeSource *> reach) {
    Request one = request;
    one.sources = {source.source};
    llvm::Expected<shim::Definitions> own = shim::collect(one, flagsFor(reach));
    if (!own) {
      uncompiled.emplace_back(&source, toString(own.takeError()));
      return llvm::Error::success();
    }
    for (const auto &[name, text] : *own) {
      origins.try_emplace(name, source.source);
      if (definitions.try_emplace(name, text).first->second != text)
        return failure("'{}' and '{}' need different definitions of '{}'; give it one contract, or "
                       "erase each program by itself",
                       origins[name], source.source.string(), name);
    }
    return llvm::Error::success();
  }

  /// Whether the source names something that may be a primitive, and that the shim lacks.
  bool mayNeedMore(const TreeSource &source) const {
    return llvm::any_of(tokenize(source.text, flags.hasTrigraphs), [&](const SourceToken &token) {
      const std::string &name = token.spelling;
      return !name.empty() && !definitions.contains(name) && shim::readName(name) &&
             llvm::any_of(declaring, [&](const TreeSource *file) {
               return llvm::StringRef(file->text).contains(name);
             });
    });
  }

  /// A source for another system does not stop a release, unless the shim would be incomplete.
  llvm::Error judgeUncompiled() {
    for (const auto &[source, problem] : uncompiled) {
      if (mayNeedMore(*source))
        return failure("{}", problem);
      warn(log,
           "'{}' does not compile with these flags, so the shim has only what the other sources "
           "need",
           source->source.string());
    }
    return llvm::Error::success();
  }

  /// Only the sources that can see a primitive's contract are compiled.
  llvm::Error addShim() {
    for (const TreeSource &file : tree.sources())
      if (shim::mayDeclarePrimitive(file.text) && hasAnnotations(file))
        declaring.insert(&file);
    for (const TreeSource &file : tree.sources()) {
      if (declaring.empty() || file.place.extension() != ".c")
        continue;
      const auto reach = reachOf(file);
      if (!flags.forcedHeaders.empty() ||
          llvm::any_of(reach, [&](const TreeSource *seen) { return declaring.contains(seen); }))
        if (llvm::Error error = addDefinitions(file, reach.getArrayRef()))
          return error;
    }
    if (llvm::Error error = judgeUncompiled())
      return error;
    if (!definitions.empty()) {
      addedSources.push_back(placeFor("geist-shim.c"));
      outputs.push_back(
          {Path(request.outputFolder) / addedSources.back(), shim::print(definitions)});
    }
    return llvm::Error::success();
  }

  const Request &request;
  const Flags &flags;
  const Tree &tree;
  llvm::raw_ostream &log;
  std::vector<OutputFile> outputs;
  std::vector<Path> inputs;
  std::set<Path> addedHeaders;
  std::vector<std::string> addedSources;
  std::set<const TreeSource *> declaring; ///< Those that may give a primitive its contract.
  std::vector<std::pair<const TreeSource *, std::string>> uncompiled; ///< With the error.
  shim::Definitions definitions;
  std::map<std::string, std::string> origins; ///< The first source that needs each definition.
};

} // namespace

llvm::Error eraseTree(const Request &request, llvm::raw_ostream &log) {
  const Path root = request.sources.front();
  const Flags flags = Flags::parse(request.compilerFlags);
  if (llvm::Error error = refuseProjectFolder(root, request.outputFolder, flags))
    return error;
  llvm::Expected<Tree> tree =
      Tree::read(root, {request.exclusions, request.outputFolder}, flags, log);
  if (!tree)
    return tree.takeError();
  if (tree->sources().empty())
    return failure("'{}' has no C source", root.string());
  return Release(request, flags, *tree, log).write();
}

} // namespace geist::erasure
