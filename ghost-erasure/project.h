#pragma once

#include "ghost-erasure/flags.h"
#include "ghost-erasure/output.h"
#include "ghost-erasure/trace.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/FileSystem/UniqueID.h"

#include <deque>
#include <map>

namespace geist::erasure {

struct ProjectFile;

struct Inclusion {
  HeaderName header;
  std::optional<Span> span; ///< Absent if a macro gives the name.
  const ProjectFile *file;  ///< Null for a header that is not the project's.
};

struct ProjectFile {
  Path source;
  Path place; ///< Within the output folder.
  std::string text;
  Outline outline;
  std::vector<Inclusion> inclusions;
};

/// Sources and the headers that they need, each with its place in the output.
class Project {
public:
  explicit Project(Flags flags) : flags(std::move(flags)) {}

  /// Adds a file at the top of the output.
  llvm::Error addSource(const Path &source);
  /// Adds a header that `-include` names. Null if it is not the project's.
  llvm::Expected<const ProjectFile *> addForcedHeader(const std::string &name);
  /// Tells what the `#include MACRO` lines stand for.
  void addTrace(llvm::ArrayRef<TracedInclude> trace);
  /// Adds what the files so far include, and what that includes.
  llvm::Error addHeaders();
  /// After addHeaders, adds a source from outside the project whose one quoted header is `header`.
  llvm::Error addImplementation(const Path &source, const Path &place, const ProjectFile &header);

  const std::deque<ProjectFile> &files() const { return allFiles; }
  const ProjectFile *fileAt(const Path &place) const;

private:
  using Identity = llvm::sys::fs::UniqueID;

  llvm::Expected<const ProjectFile *> add(const Path &source, const Path &place);
  llvm::Error addHeadersOf(ProjectFile &file);
  llvm::Error addInclusion(ProjectFile &file, const HeaderName &header, std::optional<Span> span);
  llvm::Expected<const ProjectFile *> addHeader(const ProjectFile &includer,
                                                const HeaderName &header);

  Flags flags;
  std::deque<ProjectFile> allFiles;
  std::map<Path, const ProjectFile *> byPlace;
  llvm::DenseMap<Identity, const ProjectFile *> byIdentity;
  llvm::DenseMap<Identity, std::vector<HeaderName>> tracedHeaders;
};

/// `path:line`, for a message.
std::string locate(const ProjectFile &file, size_t offset);

} // namespace geist::erasure
