#pragma once

// The audit's result, as data.

#include "audit/facts.h"

#include <cstdint>
#include <set>

namespace geist::audit {

enum class Check : uint8_t {
  // Failures.
  Proof, ///< A diagnostic of the plugin, under its own id.
  Unchecked,
  Contract,
  Definition,
  Model,
  Duplicate,
  IllFounded,
  Circular,
  Termination,
  Module,
  Atomicity,
  // Failures, unless they are accepted.
  UnprovedLemma,
  UnprovedAtomic,
  // The trusted base.
  TrustedContract,
  TrustedAtomic,
  Abstract,
  Assume,
  Main,
  Option,
  UnverifiedUse,
  Assembly,
  IgnoredFlag,
  // About the list of what is accepted.
  Stale
};

using report::Level;

/// As the list of what is accepted spells it. A released name never changes.
std::string_view nameOf(Check check);
std::string idOf(Check check);
/// Of its findings, unless a list of what is accepted changes that.
Level levelOf(Check check);
bool mayBeAccepted(Check check);

/// Its id is that of its check, or else the plugin's own.
struct Finding : report::Result {
  Check check;
  /// Of an assumption that has a content: it changes when that does.
  std::string fingerprint = {};
  bool isAccepted = false;

  Finding &note(Place where, std::string text);
};

struct Report {
  std::vector<report::Document::File> files;
  std::vector<Finding> findings;
  // What is used of that which comes with Geist, and is trusted.
  std::set<std::string> libraryContracts;
  std::set<std::string> libraryPrimitives;
  std::set<std::string> runtimeContracts;

  /// The result is valid until the next `add`.
  Finding &add(Check check, std::string subject, Place place, std::string message);
  /// Sorts the findings, and drops those that several files gave alike.
  void tidy();
  [[nodiscard]] size_t count(Level level) const;
};

/// Relative to the working folder, if it is inside that.
std::string shortPath(const std::string &path);

} // namespace geist::audit
