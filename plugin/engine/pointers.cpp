#include "engine/pointers.h"

namespace geist::engine {

Pointers::Pointers(prover::Terms &terms, Vocabulary &vocabulary, bool hasProvenance)
    : terms(terms), vocabulary(vocabulary), hasProvenance(hasProvenance),
      provenanceSort(terms.namedSort(nullptr, "provenance")),
      constructor(terms.constructor("pointer",
                                    hasProvenance ? SortList{terms.intSort(), provenanceSort}
                                                  : SortList{terms.intSort()},
                                    vocabulary.pointerSort(), true)) {}

Term Pointers::noProvenance() { return vocabulary.builtin("no_provenance", {}, provenanceSort); }

Term Pointers::make(Term provenance, Term address) {
  return hasProvenance ? terms.apply(constructor, {address, provenance})
                       : terms.apply(constructor, {address});
}

Term Pointers::fromAddress(Term address) { return make(noProvenance(), address); }

Term Pointers::address(Term pointer) { return terms.apply(constructor->selectors[0], {pointer}); }

Term Pointers::provenance(Term pointer) {
  return hasProvenance ? terms.apply(constructor->selectors[1], {pointer}) : noProvenance();
}

Term Pointers::add(Term pointer, Term bytes) {
  if (bytes == terms.integer(0))
    return pointer;
  return make(provenance(pointer), terms.add(address(pointer), bytes));
}

Term Pointers::isWithinLimits(Term pointer) {
  Term origin = provenance(pointer);
  Term low = vocabulary.builtin("object_start", {origin}, terms.intSort());
  Term high = vocabulary.builtin("object_end", {origin}, terms.intSort());
  return terms.conjunction(
      {terms.lessEqual(low, address(pointer)), terms.lessEqual(address(pointer), high)});
}

Pointers::Offset Pointers::split(Term pointer) {
  if (pointer->symbol == constructor) {
    Term sum = pointer->operands[0];
    for (Term part : sum->is(prover::Op::Sum) ? sum->operands : llvm::ArrayRef(sum))
      if (part->symbol == constructor->selectors[0] &&
          provenance(part->operands[0]) == provenance(pointer))
        return {part->operands[0], terms.subtract(sum, part)};
  }
  return {pointer, terms.integer(0)};
}

Term Pointers::root(Term address) {
  while (vocabulary.fieldOf(address))
    address = address->operands[0];
  return address;
}

} // namespace geist::engine
