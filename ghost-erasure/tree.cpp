#include "ghost-erasure/tree.h"

#include "ghost-erasure/error.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

#include <algorithm>

namespace geist::erasure {
namespace {

namespace fs = llvm::sys::fs;

Path search(const Path &includer, const HeaderName &header, const Flags &flags) {
  std::vector<Path> folders;
  if (!header.isAngled) {
    folders.push_back(includer.parent_path());
    llvm::append_range(folders, flags.quoteFolders);
  }
  llvm::append_range(folders, flags.includeFolders);
  for (const Path &folder : folders)
    if (Path path = folder / header.name; fs::is_regular_file(path.string()))
      return path;
  return {};
}

ptrdiff_t sharedParts(const Path &a, const Path &b) {
  return std::distance(a.begin(), std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first);
}

} // namespace

bool isNamedAsSource(const Path &path) {
  return llvm::is_contained({".c", ".h", ".C", ".H", ".cc", ".cpp", ".cxx", ".c++", ".hh", ".hpp",
                             ".hxx", ".h++", ".inl", ".ipp", ".tcc"},
                            path.extension().string());
}

llvm::Expected<std::string> readFile(const Path &path) {
  // A pipe or a device might never end, and Clang has to read the file again.
  if (fs::exists(path.string()) && !fs::is_regular_file(path.string()))
    return failure("cannot read '{}': it is not a regular file", path.string());
  auto buffer = llvm::MemoryBuffer::getFile(path.string());
  if (!buffer)
    return failure("cannot read '{}': {}", path.string(), buffer.getError().message());
  return (*buffer)->getBuffer().str();
}

Tree::Tree(Path root, Listing listing) : root(std::move(root)), listing(std::move(listing)) {
  for (const auto &[place, entry] : this->listing)
    if (entry.kind != Entry::Kind::Folder)
      placesByName.emplace(place.filename(), place);
}

llvm::Expected<Tree> Tree::read(const Path &root, const Omissions &omissions, const Flags &flags,
                                llvm::raw_ostream &log) {
  llvm::Expected<Listing> listing = listTree(root, omissions, log);
  if (!listing)
    return listing.takeError();
  Tree tree(root, std::move(*listing));
  for (const auto &[place, entry] : tree.listing)
    if (const auto file = isNamedAsSource(place) ? tree.placeOf(entry.source) : std::nullopt)
      if (llvm::Error error = tree.add(*file, flags).takeError())
        return error;
  // The list grows on the way.
  for (size_t next = 0; next < tree.allSources.size();)
    if (llvm::Error error = tree.addIncludesOf(tree.allSources[next++], flags))
      return error;
  return tree;
}

const TreeSource *Tree::sourceAt(const Path &place) const {
  const auto found = byPlace.find(place);
  return found == byPlace.end() ? nullptr : found->second;
}

/// Where the listing has the file itself, and not a link to it.
std::optional<Path> Tree::placeOf(const Path &path) const {
  const Path asWritten = path.lexically_relative(root).lexically_normal();
  for (const Path &place : {placeWithin(root, path).value_or(""), asWritten})
    if (const auto found = listing.find(place);
        found != listing.end() && found->second.kind == Entry::Kind::File)
      return place;
  return std::nullopt;
}

llvm::Expected<const TreeSource *> Tree::add(const Path &place, const Flags &flags) {
  if (const TreeSource *known = sourceAt(place))
    return known;
  const Path &source = listing.at(place).source;
  llvm::Expected<std::string> text = readFile(source);
  if (!text)
    return text.takeError();
  Outline outline =
      text->find('\0') == std::string::npos ? scan(*text, flags.hasTrigraphs) : Outline();
  allSources.push_back({source, place, std::move(*text), std::move(outline), {}});
  return byPlace[place] = &allSources.back();
}

llvm::Error Tree::addIncludesOf(TreeSource &file, const Flags &flags) {
  for (const auto &[span, header] : file.outline.includes) {
    if (!header)
      continue;
    TreeInclude include{*header, span, nullptr, search(file.source, *header, flags), {}};
    if (include.found.empty())
      guess(file, include);
    if (const auto place = include.found.empty() ? std::nullopt : placeOf(include.found)) {
      llvm::Expected<const TreeSource *> included = add(*place, flags);
      if (!included)
        return included.takeError();
      include.file = *included;
    }
    file.includes.push_back(std::move(include));
  }
  return llvm::Error::success();
}

/// Takes the nearest file whose path ends in the header's name.
void Tree::guess(const TreeSource &includer, TreeInclude &include) const {
  const std::string ending = "/" + Path(include.header.name).lexically_normal().string();
  ptrdiff_t best = -1;
  for (const auto &[name, place] :
       llvm::make_range(placesByName.equal_range(Path(ending).filename()))) {
    const std::string path = "/" + place.string();
    const ptrdiff_t nearness = sharedParts(place, includer.place);
    if (!path.ends_with(ending) || nearness <= best)
      continue;
    best = nearness;
    include.found = root / place;
    include.guessedFolder = root.string() + path.substr(0, path.size() - ending.size());
  }
}

} // namespace geist::erasure
