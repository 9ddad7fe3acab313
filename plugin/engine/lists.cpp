#include "engine/lists.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {

const ir::PureFunction &Lists::function(std::string_view name) {
  return *program.prelude.functions.find(name)->second;
}

const prover::Symbol *Lists::symbol(std::string_view name, llvm::ArrayRef<Sort> sorts) {
  return vocabulary.pure(function(name), sorts);
}

Term Lists::onList(std::string_view name, Term list, llvm::ArrayRef<Term> operands) {
  return terms.apply(symbol(name, list->sort->arguments), operands);
}

Term Lists::of(Sort element, llvm::ArrayRef<Term> items) {
  Term list = nil(element);
  for (Term item : llvm::reverse(items))
    list = cons(item, list);
  return list;
}

Term Lists::append(Term front, Term back) {
  Term empty = nil(front->sort->arguments[0]);
  if (back == empty)
    return front;
  if (front->symbol == symbol("cons", front->sort->arguments) && front->operands[1] == empty)
    return cons(front->operands[0], back);
  return front == empty ? back : onList("append", front, {front, back});
}

Term Lists::unwrap(Term option) {
  return terms.apply(symbol("some", option->sort->arguments)->selectors[0], {option});
}

Term Lists::map(std::string_view name, Sort value, Term list) {
  Term mapped = vocabulary.pureValue(function(name), {value});
  return terms.apply(symbol("map", mapped->sort->arguments), {mapped, list});
}

Term Lists::someOfEach(Term list) { return map("some", list->sort->arguments[0], list); }

Term Lists::unwrapEach(Term options) {
  Sort value = options->sort->arguments[0]->arguments[0];
  if (options->is(prover::Op::Apply) && options->operands.size() == 2 &&
      options->operands[1]->sort == listOf(value) && options == someOfEach(options->operands[1]))
    return options->operands[1];
  return map("the", value, options);
}

} // namespace geist::engine
