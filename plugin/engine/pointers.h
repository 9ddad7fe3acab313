#pragma once

#include "engine/vocabulary.h"

namespace geist::engine {

/// A pointer is a provenance and an address. Arithmetic keeps the provenance, so a pointer that
/// runs off one object never becomes a pointer to its neighbour.
class Pointers {
public:
  Pointers(prover::Terms &terms, Vocabulary &vocabulary, bool hasProvenance);

  Term null() { return fromAddress(terms.integer(0)); }
  /// What a cast from an integer gives: a pointer to no object.
  Term fromAddress(Term address);
  Term address(Term pointer);
  Term provenance(Term pointer);
  Term add(Term pointer, Term bytes);
  /// Whether the pointer is into its object, or just past it.
  Term isWithinLimits(Term pointer);

  struct Offset {
    Term base;
    Term bytes;
  };
  /// Undoes `add`, as far as the term shows it.
  Offset split(Term pointer);
  /// The pointer to the outermost struct of which `address` is visibly a field, or else itself.
  Term root(Term address);

private:
  Term make(Term provenance, Term address);
  Term noProvenance();

  prover::Terms &terms;
  Vocabulary &vocabulary;
  bool hasProvenance;
  Sort provenanceSort;
  const prover::Symbol *constructor;
};

} // namespace geist::engine
