#pragma once

#include "engine/vocabulary.h"

namespace geist::engine {

/// The prelude's lists and options, in which the contents of memory are stated.
class Lists {
public:
  Lists(const ir::Program &program, prover::Terms &terms, Vocabulary &vocabulary)
      : program(program), terms(terms), vocabulary(vocabulary) {}

  Sort listOf(Sort element) { return symbol("nil", {element})->result; }
  Sort optionOf(Sort value) { return symbol("none", {value})->result; }

  Term nil(Sort element) { return terms.apply(symbol("nil", {element})); }
  Term cons(Term head, Term tail) { return onList("cons", tail, {head, tail}); }
  Term isNotEmpty(Term list) {
    return vocabulary.isBuiltBy(symbol("cons", list->sort->arguments), list);
  }
  Term of(Sort element, llvm::ArrayRef<Term> items);
  Term length(Term list) { return onList("length", list, {list}); }
  Term append(Term front, Term back);
  Term take(Term count, Term list) { return onList("take", list, {count, list}); }
  Term drop(Term count, Term list) { return onList("drop", list, {count, list}); }
  Term nth(Term index, Term list) { return onList("nth", list, {index, list}); }
  Term update(Term index, Term item, Term list) {
    return onList("update", list, {index, item, list});
  }
  Term contains(Term item, Term list) { return onList("mem", list, {item, list}); }
  Term allEqual(Term list, Term item) { return onList("all_eq", list, {list, item}); }

  Term some(Term value) { return terms.apply(symbol("some", {value->sort}), {value}); }
  /// The value in an option that is known to hold one.
  Term unwrap(Term option);
  Term someOfEach(Term list);
  /// The values in a list of options that are known to hold one each.
  Term unwrapEach(Term options);

private:
  const ir::PureFunction &function(std::string_view name);
  const prover::Symbol *symbol(std::string_view name, llvm::ArrayRef<Sort> sorts);
  Term onList(std::string_view name, Term list, llvm::ArrayRef<Term> operands);
  Term map(std::string_view name, Sort value, Term list);

  const ir::Program &program;
  prover::Terms &terms;
  Vocabulary &vocabulary;
};

} // namespace geist::engine
