#include "clang/annotations.h"

#include <fmt/core.h>

namespace geist::frontend {

using clang::SourceLocation;
using clang::SourceRange;
using report::Kind;

void Annotations::add(SourceLocation start, std::vector<syntax::Token> tokens,
                      llvm::function_ref<SourceLocation()> nextToken) {
  const bool isTruncating = tokens.size() == 1 && tokens.front().text == "truncating";
  if (isTruncating)
    truncating[nextToken()] = all.size();
  // One that holds only directives has done its work, and any write activates a union's member.
  const bool isTaken =
      tokens.empty() || (tokens.size() == 1 && tokens.front().text == "activating");
  byFile.clear();
  all.push_back({start, std::move(tokens), isTruncating, isTaken});
}

void Annotations::rejectInMacroArguments(SourceRange use) {
  if (all.empty())
    return;
  const SourceLocation name = source.extent(use).getBegin();
  for (Annotation &annotation : llvm::reverse(all)) {
    if (source.isBefore(annotation.start, name))
      return;
    // The macro may well drop the argument.
    annotation.isTaken = true;
    if (!annotation.isTruncating)
      failures.add(Kind::Syntax, annotation.range(),
                   "an annotation cannot stand in the arguments of a macro");
  }
}

llvm::ArrayRef<Annotations::Annotation> Annotations::readDuring(SourceRange file) const {
  const auto firstFrom = [&](SourceLocation location) {
    return llvm::partition_point(llvm::ArrayRef(all), [&](const Annotation &annotation) {
      return source.isBefore(annotation.start, location);
    });
  };
  const auto [entry, isNew] = byFile.try_emplace(file.getBegin());
  if (isNew)
    entry->second = {firstFrom(file.getBegin()), firstFrom(file.getEnd())};
  return entry->second;
}

size_t Annotations::countBefore(SourceLocation location) const {
  if (location.isInvalid())
    return 0;
  const SourceRange file = source.fileAround(location);
  const auto isEarlier = [&](const Annotation &annotation) {
    return file.fullyContains(annotation.start) ? annotation.start < location
                                                : source.isBefore(annotation.start, location);
  };
  return llvm::partition_point(readDuring(file), isEarlier) - all.data();
}

bool Annotations::anyWithin(SourceRange range) const {
  range = source.extent(range);
  return countBefore(range.getBegin()) < countBefore(range.getEnd());
}

Tokens Annotations::takeBetween(SourceLocation after, SourceLocation before) {
  const size_t end = before.isValid() ? countBefore(source.extent(before).getBegin()) : all.size();
  std::vector<syntax::Token> tokens;
  for (size_t i = countBefore(source.extent(after).getEnd()); i < end; ++i)
    if (!all[i].isTruncating && !std::exchange(all[i].isTaken, true))
      llvm::append_range(tokens, all[i].tokens);
  return tokens.empty() ? Tokens() : keep(std::move(tokens));
}

std::optional<Range> Annotations::discard(SourceRange range) {
  range = source.extent(range);
  std::optional<Range> first;
  for (size_t i = countBefore(range.getBegin()), end = countBefore(range.getEnd()); i < end; ++i)
    if (!std::exchange(all[i].isTaken, true) && !first)
      first = all[i].range();
  return first;
}

void Annotations::rejectWithin(SourceRange range, llvm::StringRef construct) {
  if (const auto first = discard(range))
    failures.add(Kind::Unsupported, *first,
                 fmt::format("cannot check an annotation inside {}, which Geist does not model",
                             construct.str()));
}

bool Annotations::takeTruncating(SourceLocation token) {
  const auto mark = truncating.find(token);
  if (mark == truncating.end())
    return false;
  if (const std::optional<size_t> index = mark->second)
    all[*index].isTaken = true;
  return true;
}

void Annotations::reportUntaken() {
  for (const Annotation &annotation : all)
    if (!annotation.isTaken)
      failures.add(Kind::Syntax, annotation.range(),
                   annotation.isTruncating
                       ? "'truncating' must stand directly before a statement, or before an "
                         "expression that is evaluated"
                       : "an annotation cannot stand here: put it between declarations or "
                         "statements, or after the head of a function or loop");
}

} // namespace geist::frontend
