#include "engine/string_views.h"

#include "engine/call.h"
#include "engine/slices.h"
#include "prover/traverse.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

/// How far into the way that a list was built its elements are traced.
constexpr unsigned mostSteps = 12;

/// Reads the contents of a buffer off the term that the engine has built for them.
class Contents {
public:
  explicit Contents(Context &context) : terms(context.terms), lists(context.lists) {}

  /// `nth(index, list)`, for an index within the list.
  Term at(Term index, Term list, unsigned steps = mostSteps) {
    const llvm::ArrayRef<Term> parts = list->operands;
    switch (steps == 0 ? Form::Other : formOf(list)) {
    case Form::Take: return at(index, parts[1], steps - 1);
    case Form::Drop: return at(terms.add(index, parts[0]), parts[1], steps - 1);
    case Form::Update:
      return terms.ite(terms.equal(index, parts[0]), parts[1], at(index, parts[2], steps - 1));
    case Form::Cons:
      return terms.ite(terms.equal(index, terms.integer(0)), parts[0],
                       at(terms.subtract(index, terms.integer(1)), parts[1], steps - 1));
    case Form::Append: {
      Term front = lists.length(parts[0]);
      return terms.ite(terms.less(index, front), at(index, parts[0], steps - 1),
                       at(terms.subtract(index, front), parts[1], steps - 1));
    }
    case Form::SomeOfEach: return lists.some(at(index, parts[1], steps - 1));
    case Form::UnwrapEach: return lists.unwrap(at(index, parts[1], steps - 1));
    case Form::Other: break;
    }
    return lists.nth(index, list);
  }

  /// Adds the indices at which something was written or joined on, each plus `shift`.
  void findSeams(Term list, Term shift, TermList &seams, unsigned steps = mostSteps) {
    const llvm::ArrayRef<Term> parts = list->operands;
    switch (steps == 0 ? Form::Other : formOf(list)) {
    case Form::Take:
    case Form::SomeOfEach:
    case Form::UnwrapEach: return findSeams(parts[1], shift, seams, steps - 1);
    case Form::Drop: return findSeams(parts[1], terms.subtract(shift, parts[0]), seams, steps - 1);
    case Form::Update:
      seams.push_back(terms.add(shift, parts[0]));
      return findSeams(parts[2], shift, seams, steps - 1);
    case Form::Cons:
      seams.push_back(shift);
      return findSeams(parts[1], terms.add(shift, terms.integer(1)), seams, steps - 1);
    case Form::Append:
      findSeams(parts[0], shift, seams, steps - 1);
      return findSeams(parts[1], terms.add(shift, lists.length(parts[0])), seams, steps - 1);
    case Form::Other: return;
    }
  }

private:
  enum class Form : uint8_t { Take, Drop, Update, Cons, Append, SomeOfEach, UnwrapEach, Other };

  Form formOf(Term list) {
    if (!list->is(prover::Op::Apply) || list->operands.size() < 2)
      return Form::Other;
    const llvm::ArrayRef<Term> parts = list->operands;
    // A program may have fixpoints of the same names, so the symbols are compared.
    Term any = terms.fresh("_", list->sort);
    Term item = terms.fresh("_", list->sort->arguments[0]);
    Term index = terms.fresh("_", terms.intSort());
    for (const auto &[form, sample] : {std::pair{Form::Take, lists.take(index, any)},
                                       {Form::Drop, lists.drop(index, any)},
                                       {Form::Update, lists.update(index, item, any)},
                                       {Form::Cons, lists.cons(item, any)},
                                       {Form::Append, lists.append(any, any)}})
      if (sample->symbol == list->symbol)
        return form;
    Sort plain = lists.listOf(terms.intSort());
    Sort optional = lists.listOf(lists.optionOf(terms.intSort()));
    if (parts[1]->sort == plain && list == lists.someOfEach(parts[1]))
      return Form::SomeOfEach;
    return parts[1]->sort == optional && list == lists.unwrapEach(parts[1]) ? Form::UnwrapEach
                                                                            : Form::Other;
  }

  prover::Terms &terms;
  Lists &lists;
};

class ViewChange {
public:
  ViewChange(Context &context, Term address)
      : context(context), terms(context.terms), address(address),
        characters(Shape::ofSlice(characterType(context), false)), string(stringShape(context)) {}

  /// The starts of the strings in the object that the address is in.
  TermList strings(const State &state) {
    TermList starts;
    for (const Chunk &chunk : state.heap)
      if (chunk.shape.predicate == string.predicate && offsetIn(state, chunk))
        starts.push_back(chunk.address());
    return starts;
  }

  States toArrays(State state, const TermList &starts) {
    States states = just(std::move(state));
    for (Term start : starts)
      states = then(std::move(states),
                    [&](State next) { return apply("string_to_chars", std::move(next), start); });
    return states;
  }

  /// Makes a string of the characters from the address up to a NUL that is known to follow.
  States toString(State state) {
    Term distance = nearestNul(state);
    if (!distance)
      return refuse(state);
    const Request request{characters, {address, terms.add(distance, terms.integer(1)), nullptr}};
    if (!findChunk(context, state, request))
      state = assembled(state, request);
    const std::optional<size_t> found = findChunk(context, state, request);
    if (!found)
      return refuse(state);
    Chunk &buffer = state.heap[*found];
    if (!context.holds(state, convertValues(context, buffer, false)))
      return refuse(state);
    context.assume(state, context.lists.contains(terms.integer(0), buffer.value()));
    // The lemma takes the newest array at the address.
    std::rotate(state.heap.begin() + static_cast<ptrdiff_t>(*found),
                state.heap.begin() + static_cast<ptrdiff_t>(*found + 1), state.heap.end());
    return apply("chars_separate_string", std::move(state), address);
  }

  [[nodiscard]] bool isCharacters(const Shape &shape) const { return shape.hasCellsOf(characters); }

  /// Joins the pieces from the address on, for a request that may lie in either of two of them.
  State joined(State state, const Request &request) {
    Term farthest = nullptr;
    for (const Chunk &chunk : state.heap)
      if (Term offset = isCharacters(chunk.shape) ? offsetIn(state, chunk) : nullptr) {
        Term distance = terms.subtract(countOf(chunk), offset);
        if (!farthest || context.holds(state, terms.lessEqual(farthest, distance)))
          farthest = distance;
      }
    Term wanted = request.shape.is(Shape::Kind::Cell) ? terms.integer(1) : request.arguments[1];
    if (!farthest || !context.holds(state, terms.lessEqual(wanted, farthest)))
      return state;
    const Request whole{Shape::ofSlice(characters.cell, request.shape.isOptional),
                        {address, farthest, nullptr},
                        request.amount,
                        request.fraction};
    return assembled(state, whole);
  }

  size_t countArrays(const State &state) {
    return llvm::count_if(state.heap, [&](const Chunk &chunk) {
      return isCharacters(chunk.shape) && offsetIn(state, chunk);
    });
  }

private:
  States refuse(const State &state) {
    context.fail(state, Kind::Precondition, {}, "these characters are not known to be a string");
    return {};
  }

  /// Unchanged if the pieces are not there. No predicate is opened for them.
  State assembled(const State &state, const Request &request) {
    const auto nothing = [](const State &, const Request &) { return std::optional<State>(); };
    return assembleMemory(context, state, request, nothing).value_or(state);
  }

  Term countOf(const Chunk &chunk) {
    return chunk.shape.is(Shape::Kind::Cell) ? terms.integer(1) : chunk.count();
  }

  /// How many characters after the chunk's start the address is. It may be negative.
  Term offsetIn(const State &state, const Chunk &chunk) {
    return indexInSlice(context, state, {characters, chunk.fraction, {chunk.address()}}, address);
  }

  States apply(std::string_view name, State state, Term start) {
    for (const ir::Function *lemma : context.lemmas.conversions())
      if (lemma->isLibrary && lemma->name == name && context.mayApply(*lemma))
        return statesOf(callByContract(context, std::move(state), {lemma, {start}}));
    return just(std::move(state));
  }

  /// How far from the address a character is that is provably NUL. Null if none is.
  Term nearestNul(const State &state) {
    Contents contents(context);
    Term zero = terms.integer(0);
    Term nearest = nullptr;
    for (const Chunk &chunk : state.heap) {
      Term offset = isCharacters(chunk.shape) ? offsetIn(state, chunk) : nullptr;
      if (!offset)
        continue;
      const bool isCell = chunk.shape.is(Shape::Kind::Cell);
      Term count = countOf(chunk);
      Term nul = chunk.shape.isOptional ? context.lists.some(zero) : zero;
      TermList places{terms.subtract(count, terms.integer(1))};
      if (!isCell)
        contents.findSeams(chunk.value(), zero, places);
      for (Term place : places) {
        Term distance = terms.subtract(place, offset);
        if (context.holds(state, terms.conjunction({terms.lessEqual(zero, distance),
                                                    terms.lessEqual(zero, place),
                                                    terms.less(place, count)})) &&
            (!nearest || context.holds(state, terms.lessEqual(distance, nearest))) &&
            context.holds(state, terms.equal(nul, isCell ? chunk.value()
                                                         : contents.at(place, chunk.value()))))
          nearest = distance;
      }
    }
    return nearest;
  }

  Context &context;
  prover::Terms &terms;
  Term address;
  Shape characters;
  Shape string;
};

/// The string at an address that is one of several literals, as when it comes from a table.
std::optional<States> chooseLiteral(Context &context, State state, Term address) {
  prover::Terms &terms = context.terms;
  const Shape string = stringShape(context);
  const std::vector<Term> parts = prover::subtermsOf(address);
  TermList cases;
  Term text = nullptr;
  for (const Chunk &chunk : state.heap) {
    if (chunk.shape.predicate != string.predicate || !context.isDummy(chunk.fraction) ||
        !llvm::is_contained(parts, chunk.address()))
      continue;
    cases.push_back(terms.equal(address, chunk.address()));
    text = text ? terms.ite(cases.back(), chunk.value(), text) : chunk.value();
  }
  if (cases.size() < 2 || !context.holds(state, terms.disjunction(cases)))
    return std::nullopt;
  gainChunk(context, state, {string, context.dummyFraction(state), {address, text}});
  return just(std::move(state));
}

} // namespace

const ir::Type *characterType(const Context &context) {
  return context.program.prelude.predicates.find("string")->second->type->arguments[0]->pointee();
}

std::optional<States> changeStringView(Context &context, const State &state,
                                       const Request &request) {
  // The library proves the lemmas that the change rests on.
  if (context.attemptDepth() > 2 || context.function.isLibrary || !request.hasInputs())
    return std::nullopt;
  const bool wantsString = request.shape.predicate == stringShape(context).predicate;
  if (!wantsString && !(request.shape.isMemory() && request.shape.cell == characterType(context)))
    return std::nullopt;
  // Else the search for an array would make a string, only to have a lemma turn that into an array.
  if (wantsString && context.attemptDepth() > 0)
    return std::nullopt;
  if (wantsString)
    if (auto chosen = chooseLiteral(context, state, request.arguments[0]))
      return chosen;
  ViewChange change(context, request.arguments[0]);
  const TermList starts = change.strings(state);
  if (starts.empty() && change.countArrays(state) < (wantsString ? 1 : 2))
    return std::nullopt;
  if (wantsString && !starts.empty())
    if (auto changed = context.attempt([&] { return change.toString(state); }))
      return changed;
  return context.attempt([&] {
    return then(change.toArrays(state, starts), [&](State next) {
      if (wantsString)
        return change.toString(std::move(next));
      const bool isThere = findChunk(context, next, request).has_value();
      return just(isThere ? std::move(next) : change.joined(std::move(next), request));
    });
  });
}

void prepareString(Context &context, State &state, Term address) {
  const Request request{stringShape(context), {address, nullptr}};
  if (findChunk(context, state, request))
    return;
  const auto change = [&] { return changeStringView(context, state, request); };
  if (auto changed = context.escalate(change, prover::Effort::Deep);
      changed && changed->size() == 1)
    state = std::move(changed->front());
}

void prepareStrings(Context &context, State &state, const ir::Contract &contract,
                    llvm::ArrayRef<Term> arguments) {
  const ir::Predicate *string = context.program.prelude.predicates.find("string")->second;
  for (const ir::Assertion *part : conjunctsOf(*contract.precondition)) {
    const auto *instance = std::get_if<ir::Instance>(&part->node);
    if (!instance || instance->predicate->predicate != string)
      continue;
    for (const auto &[parameter, argument] : llvm::zip(contract.parameters, arguments))
      if (parameter == plainVariable(instance->arguments.front().value))
        prepareString(context, state, argument);
  }
}

} // namespace geist::engine
