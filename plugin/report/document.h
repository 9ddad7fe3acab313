#pragma once

// What a report says, with places that outlive the compile.

#include "report/trace.h"

#include <map>

namespace geist::report {

/// Lines and columns start at 1, and columns count bytes. 0 stands for unknown.
struct Place {
  std::string file; ///< Absolute. Empty for nowhere.
  unsigned line = 0;
  unsigned column = 0;
  unsigned endLine = 0;
  unsigned endColumn = 0; ///< Just past the end.

  bool operator==(const Place &) const = default;
  auto fields() { return std::tie(file, line, column, endLine, endColumn); }
};

struct Remark {
  Place place;
  std::string message;

  auto fields() { return std::tie(place, message); }
};

struct Replacement {
  Place place;
  std::string text;

  auto fields() { return std::tie(place, text); }
};

struct PathStep {
  Place place;
  Snapshot after;

  auto fields() { return std::tie(place, after); }
};

enum class Level : uint8_t { Error, Warning, Trusted };

struct Result {
  std::string id;
  Level level = Level::Error;
  /// With `id`, it tells the result from others, wherever in its file it moves to.
  std::string subject;
  Place place;
  std::string message;
  std::vector<Remark> notes = {};
  std::vector<Replacement> fix = {};
  std::vector<PathStep> path = {};

  auto fields() { return std::tie(id, level, subject, place, message, notes, fix, path); }
};

/// What became of a function or lemma with a body.
struct Proof {
  enum class Status : uint8_t { Verified, Failed, WithoutContract };

  std::string name;
  Place place;
  Status status = Status::Failed;

  auto fields() { return std::tie(name, place, status); }
};

struct Coverage {
  unsigned verified = 0;
  unsigned failed = 0;
  unsigned withoutContract = 0;

  auto fields() { return std::tie(verified, failed, withoutContract); }
};

/// What an id means.
struct Rule {
  std::string id;
  Level level = Level::Error;
  std::string summary;
  std::string help; ///< In Markdown.
};

struct Document {
  struct File {
    std::string source;
    Coverage coverage;
    std::vector<Proof> proofs;
  };
  struct Names {
    std::string title;
    std::vector<std::string> names;
  };

  std::string tool;
  std::string title;
  /// Why not every proof was checked. Empty if each was.
  std::string obstacle;
  std::vector<File> files;
  std::vector<Result> results;
  std::vector<Names> trusted;
  std::vector<Rule> rules;
  /// The text that was compiled, by path. Other files are read when the report is written.
  std::map<std::string, std::string_view> texts;
};

} // namespace geist::report
