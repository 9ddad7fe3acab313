#pragma once

#include "prover/prover.h"

#include <unordered_map>

namespace geist::prover {

/// An axiom that is ready for matching: its variables are just those of its trigger.
struct Rule : Axiom {
  /// Arithmetic in the trigger gave way to a variable, so the rule matches more than was written,
  /// often its own results. A prover should not follow it far.
  bool isWidened = false;
};

/// Asks a Theory once about each symbol, and prepares the answers for matching.
class AxiomCache {
public:
  AxiomCache(Terms &terms, Theory &theory) : terms(terms), theory(theory) {}

  /// Each rule follows from an axiom. One that no term could match is left out.
  /// The result lives as long as the cache.
  llvm::ArrayRef<Rule> rulesAbout(const Symbol &symbol);

private:
  Terms &terms;
  Theory &theory;
  std::unordered_map<const Symbol *, std::vector<Rule>> rules;
};

} // namespace geist::prover
