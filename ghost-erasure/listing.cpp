#include "ghost-erasure/listing.h"

#include "ghost-erasure/error.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/GlobPattern.h"

namespace geist::erasure {
namespace {

namespace fs = std::filesystem;

bool leadsUp(const Path &path) { return !path.empty() && *path.begin() == ".."; }

llvm::Error cannotRead(const Path &path, std::error_code error) {
  return failure("cannot read '{}': {}", path.string(), error.message());
}

class Walk {
public:
  Walk(const Path &root, const Path &omitted, std::vector<llvm::GlobPattern> patterns,
       llvm::raw_ostream &log)
      : root(root), omitted(omitted), patterns(std::move(patterns)), log(log) {}

  llvm::Error addContents(const Path &folder, const Path &place) {
    std::error_code error;
    std::vector<Path> names;
    for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error))
      names.push_back(entry->path().filename());
    if (error)
      return cannotRead(folder, error);
    llvm::sort(names);
    openFolders.push_back(folder);
    for (const Path &name : names)
      if (llvm::Error problem = add(folder / name, place / name))
        return problem;
    openFolders.pop_back();
    return llvm::Error::success();
  }

  Listing listing;

private:
  bool isExcluded(const Path &place) const {
    const std::string name = place.filename();
    return llvm::is_contained({".git", ".hg", ".svn", ".bzr", ".jj", "_darcs", "CVS"}, name) ||
           llvm::any_of(patterns, [&](const llvm::GlobPattern &pattern) {
             return pattern.match(name) || pattern.match(place.string());
           });
  }

  llvm::Error leaveOut(const Path &source, const char *reason) {
    warn(log, "'{}' is left out: {}", source.string(), reason);
    return llvm::Error::success();
  }

  llvm::Error add(const Path &source, const Path &place) {
    std::error_code error;
    if (isExcluded(place) || fs::equivalent(source, omitted, error))
      return llvm::Error::success();
    const fs::file_status status = fs::symlink_status(source, error);
    if (error)
      return cannotRead(source, error);
    return fs::is_symlink(status) ? addLink(source, place) : addPlain(source, place);
  }

  llvm::Error addPlain(const Path &source, const Path &place) {
    std::error_code error;
    const bool isFolder = fs::is_directory(source, error);
    if (!isFolder && !fs::is_regular_file(source, error))
      return leaveOut(source, "it is neither a file nor a folder");
    listing.emplace(place, Entry{isFolder ? Entry::Kind::Folder : Entry::Kind::File, source});
    return isFolder ? addContents(source, place) : llvm::Error::success();
  }

  llvm::Error addLink(const Path &source, const Path &place) {
    std::error_code error;
    Path target = fs::read_symlink(source, error);
    if (error)
      return cannotRead(source, error);
    // One that leads nowhere may be for a file that the build makes.
    if (fs::exists(source, error)) {
      const std::optional<Path> inside = placeWithin(root, source);
      if (!inside)
        return follow(source, place);
      const bool staysInside = target.is_relative() && placeWithin(root, source.parent_path()) &&
                               !leadsUp((place.parent_path() / target).lexically_normal());
      if (!staysInside)
        target = inside->lexically_relative(place.parent_path());
    }
    listing.emplace(place, Entry{Entry::Kind::Link, source, target});
    return llvm::Error::success();
  }

  llvm::Error follow(const Path &link, const Path &place) {
    if (llvm::any_of(openFolders,
                     [&](const Path &open) { return placeWithin(link, open).has_value(); }))
      return leaveOut(link, "it leads to a folder that contains it");
    return addPlain(link, place);
  }

  const Path &root;
  const Path &omitted;
  std::vector<llvm::GlobPattern> patterns;
  llvm::raw_ostream &log;
  std::vector<Path> openFolders;
};

} // namespace

llvm::Expected<Listing> listTree(const Path &root, const Omissions &omissions,
                                 llvm::raw_ostream &log) {
  std::vector<llvm::GlobPattern> patterns;
  for (llvm::StringRef text : omissions.patterns) {
    text.consume_front("./");
    llvm::Expected<llvm::GlobPattern> pattern = llvm::GlobPattern::create(text.rtrim('/'));
    if (!pattern)
      return failure("cannot exclude '{}': {}", text.str(), toString(pattern.takeError()));
    patterns.push_back(std::move(*pattern));
  }
  Walk walk(root, omissions.folder, std::move(patterns), log);
  if (llvm::Error error = walk.addContents(root, ""))
    return error;
  return std::move(walk.listing);
}

std::optional<Path> placeWithin(const Path &folder, const Path &path) {
  std::error_code error;
  Path place = fs::canonical(path, error).lexically_relative(fs::canonical(folder, error));
  if (place.empty() || leadsUp(place))
    return std::nullopt;
  return place;
}

} // namespace geist::erasure
