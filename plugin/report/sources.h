#pragma once

#include "report/document.h"

#include "llvm/ADT/StringRef.h"

#include <filesystem>

namespace geist::report {

/// Valid UTF-8. A byte that is none is taken as Latin-1, and a control character gets its picture.
std::string readable(llvm::StringRef bytes);

/// The files that a document mentions.
class Sources {
public:
  explicit Sources(const Document &document);

  /// The top of the Git work tree that holds the first source, or else the working folder.
  [[nodiscard]] const std::filesystem::path &root() const { return top; }
  /// Relative to the root, if it is inside that.
  [[nodiscard]] std::string nameOf(const std::string &path) const;
  /// Without their ends. None if the file cannot be read.
  const std::vector<std::string> &linesOf(const std::string &path);
  /// Empty if there is no such line.
  llvm::StringRef line(const std::string &path, unsigned number);
  /// With columns that count the UTF-16 units of `readable` text, as browsers and SARIF do.
  Place inUnits(Place place);
  /// The start of the text at `place`, up to the end of its first line.
  std::string excerpt(const Place &place);

private:
  const Document &document;
  std::filesystem::path top;
  std::map<std::string, std::vector<std::string>> lines;
};

} // namespace geist::report
