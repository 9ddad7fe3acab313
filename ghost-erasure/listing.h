#pragma once

#include "ghost-erasure/output.h"

#include "llvm/Support/raw_ostream.h"

#include <map>

namespace geist::erasure {

struct Entry {
  enum class Kind : uint8_t { File, Folder, Link };

  Kind kind;
  Path source;
  Path target = {}; ///< Of a link: where it must lead in a copy of the tree.
};

/// By their places within the tree.
using Listing = std::map<Path, Entry>;

struct Omissions {
  llvm::ArrayRef<std::string> patterns; ///< For names, or for places within the tree.
  Path folder;                          ///< Need not exist, or be in the tree.
};

/// What a self-contained copy of the tree has, without version control: a link that leads out of
/// the tree counts as what it leads to. Warnings go to `log`.
llvm::Expected<Listing> listTree(const Path &root, const Omissions &omissions,
                                 llvm::raw_ostream &log);

/// The place of `path` within `folder`, once links are resolved. Nothing if it is elsewhere.
std::optional<Path> placeWithin(const Path &folder, const Path &path);

} // namespace geist::erasure
