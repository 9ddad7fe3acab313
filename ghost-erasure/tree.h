#pragma once

#include "ghost-erasure/flags.h"
#include "ghost-erasure/listing.h"
#include "ghost-erasure/scanner.h"

#include <deque>

namespace geist::erasure {

struct TreeSource;

/// An `#include` line, and what it means as far as can be told without the build's flags.
struct TreeInclude {
  HeaderName header;
  Span span;
  const TreeSource *file = nullptr; ///< Null unless it is in the tree.
  Path found;                       ///< Empty if only the system or Geist can have it.
  Path guessedFolder;               ///< If it is found only with an `-I` that was not given.
};

struct TreeSource {
  Path source;
  Path place;
  std::string text;
  Outline outline;
  std::vector<TreeInclude> includes;
};

/// A folder, with the files in it that a compiler reads: those named as C or C++, and those that
/// they include. No preprocessor runs, so no flag is needed.
class Tree {
public:
  static llvm::Expected<Tree> read(const Path &root, const Omissions &omissions, const Flags &flags,
                                   llvm::raw_ostream &log);

  Tree(Tree &&) = default;

  const Listing &entries() const { return listing; }
  const std::deque<TreeSource> &sources() const { return allSources; }
  const TreeSource *sourceAt(const Path &place) const;

private:
  Tree(Path root, Listing listing);

  llvm::Expected<const TreeSource *> add(const Path &place, const Flags &flags);
  llvm::Error addIncludesOf(TreeSource &file, const Flags &flags);
  void guess(const TreeSource &includer, TreeInclude &include) const;
  std::optional<Path> placeOf(const Path &path) const;

  Path root;
  Listing listing;
  std::multimap<Path, Path> placesByName;
  std::deque<TreeSource> allSources;
  std::map<Path, const TreeSource *> byPlace;
};

bool isNamedAsSource(const Path &path);

llvm::Expected<std::string> readFile(const Path &path);

} // namespace geist::erasure
