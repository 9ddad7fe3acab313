#include "ghost-erasure/project.h"

#include "ghost-erasure/error.h"
#include "ghost-erasure/tree.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"

namespace geist::erasure {
namespace {

namespace fs = llvm::sys::fs;

std::optional<fs::UniqueID> identityOf(const Path &path) {
  fs::file_status status;
  if (fs::status(path.string(), status) || !fs::is_regular_file(status))
    return std::nullopt;
  return status.getUniqueID();
}

llvm::Expected<std::string> read(const Path &path) {
  llvm::Expected<std::string> text = readFile(path);
  if (text && llvm::StringRef(*text).contains('\0'))
    return failure("'{}' has NUL bytes, so it is binary or UTF-16; save it as UTF-8",
                   path.string());
  return text;
}

/// The nearest place to `wanted` that is inside the output folder.
Path confine(const Path &wanted) {
  if (wanted.is_absolute())
    return wanted.filename();
  Path place;
  for (const Path &part : wanted.lexically_normal())
    if (part != "..")
      place /= part;
  return place;
}

} // namespace

std::string locate(const ProjectFile &file, size_t offset) {
  return fmt::format("{}:{}", file.source.string(), positionOf(file.text, offset).line);
}

const ProjectFile *Project::fileAt(const Path &place) const {
  auto found = byPlace.find(place);
  return found == byPlace.end() ? nullptr : found->second;
}

llvm::Expected<const ProjectFile *> Project::add(const Path &source, const Path &place) {
  llvm::Expected<std::string> text = read(source);
  if (!text)
    return text.takeError();
  if (const ProjectFile *other = fileAt(place)) {
    if (identityOf(other->source) == identityOf(source))
      return other;
    return failure("'{}' and '{}' would both be written to '{}'; erase them into separate folders",
                   other->source.string(), source.string(), place.string());
  }
  Outline outline = scan(*text, flags.hasTrigraphs);
  allFiles.push_back({source, place, std::move(*text), std::move(outline), {}});
  const ProjectFile &file = allFiles.back();
  if (file.outline.unclosedComment)
    return failure("{}: this comment is never closed", locate(file, *file.outline.unclosedComment));
  byPlace[place] = &file;
  if (auto identity = identityOf(source))
    byIdentity.try_emplace(*identity, &file);
  return &file;
}

llvm::Error Project::addSource(const Path &source) {
  return add(source, source.filename()).takeError();
}

llvm::Error Project::addImplementation(const Path &source, const Path &place,
                                       const ProjectFile &header) {
  if (llvm::Error error = add(source, place).takeError())
    return error;
  ProjectFile &file = allFiles.back();
  for (const Include &include : file.outline.includes)
    if (include.header && !include.header->isAngled)
      file.inclusions.push_back({*include.header, include.span, &header});
  return llvm::Error::success();
}

llvm::Expected<const ProjectFile *> Project::addForcedHeader(const std::string &name) {
  // The compiler looks as it would for a file in the working directory.
  return addHeader(ProjectFile(), {name, false});
}

void Project::addTrace(llvm::ArrayRef<TracedInclude> trace) {
  for (const TracedInclude &include : trace)
    if (auto identity = identityOf(include.includer))
      if (auto &headers = tracedHeaders[*identity]; !llvm::is_contained(headers, include.header))
        headers.push_back(include.header);
}

llvm::Error Project::addHeaders() {
  // The list grows on the way.
  for (size_t next = 0; next < allFiles.size();)
    if (llvm::Error error = addHeadersOf(allFiles[next++]))
      return error;
  return llvm::Error::success();
}

llvm::Error Project::addHeadersOf(ProjectFile &file) {
  std::vector<HeaderName> computed;
  if (auto identity = identityOf(file.source))
    computed = tracedHeaders.lookup(*identity);
  for (const Include &include : file.outline.includes) {
    if (!include.header)
      continue;
    llvm::erase(computed, *include.header);
    if (llvm::Error error = addInclusion(file, *include.header, include.span))
      return error;
  }
  for (const HeaderName &header : computed)
    if (llvm::Error error = addInclusion(file, header, std::nullopt))
      return error;
  return llvm::Error::success();
}

llvm::Error Project::addInclusion(ProjectFile &file, const HeaderName &header,
                                  std::optional<Span> span) {
  llvm::Expected<const ProjectFile *> included = addHeader(file, header);
  if (!included)
    return included.takeError();
  file.inclusions.push_back({header, span, *included});
  return llvm::Error::success();
}

/// A header has one place however it is reached, or `#pragma once` would see two files.
llvm::Expected<const ProjectFile *> Project::addHeader(const ProjectFile &includer,
                                                       const HeaderName &header) {
  struct Candidate {
    Path source;
    Path place;
  };
  std::vector<Candidate> candidates;
  if (!header.isAngled) {
    candidates.push_back(
        {includer.source.parent_path() / header.name, includer.place.parent_path() / header.name});
    for (const std::string &folder : flags.quoteFolders)
      candidates.push_back({Path(folder) / header.name, header.name});
  }
  for (const std::string &folder : flags.includeFolders)
    candidates.push_back({Path(folder) / header.name, header.name});

  for (const Candidate &candidate : candidates)
    if (auto identity = identityOf(candidate.source)) {
      if (const ProjectFile *known = byIdentity.lookup(*identity))
        return known;
      return add(candidate.source, confine(candidate.place));
    }
  return nullptr;
}

} // namespace geist::erasure
