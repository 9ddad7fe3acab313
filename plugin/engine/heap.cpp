#include "engine/heap.h"

#include "engine/arithmetic.h"
#include "engine/pure.h"
#include "engine/tracked.h"
#include "engine/unfolding.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using Amount = Request::Amount;
using ShapeKind = Shape::Kind;

/// Stating that cells differ is quadratic, so a new cell is compared with this many at most.
constexpr unsigned neighboursCompared = 16;
constexpr int64_t elementsSpeltOut = 16;

/// Compares terms as they are written, or else with the prover.
class Comparison {
public:
  Comparison(Context &context, const State &state, bool usesProver)
      : context(context), state(state), usesProver(usesProver) {}

  [[nodiscard]] bool matches(const Chunk &chunk, const Request &request) const {
    if (!hasShape(chunk, request))
      return false;
    // The inputs of a precise chunk tell which one is meant; a wrong output is a different failure.
    const size_t selecting = request.hasInputs() ? *request.shape.inputs : request.arguments.size();
    for (size_t i = 0; i < selecting; ++i) {
      Term wanted = request.arguments[i];
      if (!wanted)
        continue;
      const bool isAddress = i == 0 && chunk.shape.isMemory() && usesProver;
      if (isAddress ? !isSameAddress(context, state, wanted, chunk.address())
                    : !isSame(wanted, chunk.arguments[i]))
        return false;
    }
    return request.generic || chunk.shape.isMemory() ||
           isSame(request.shape.predicate, chunk.shape.predicate);
  }

  [[nodiscard]] bool hasShape(const Chunk &chunk, const Request &request) const {
    if (chunk.shape.kind != request.shape.kind)
      return false;
    if (chunk.shape.isMemory())
      return chunk.shape.hasCellsOf(request.shape) &&
             (request.arguments[0] || !request.field ||
              context.vocabulary.fieldOf(chunk.address()) == request.field);
    if (ir::differInWidth(chunk.shape.writtenTypes, request.shape.writtenTypes))
      return false;
    const Meaning *held =
        context.vocabulary.meaningOf(chunk.shape.predicate, Meaning::Kind::Predicate);
    if (request.generic)
      return held && held->declaration == request.generic &&
             llvm::all_of(llvm::zip(request.sorts, held->sorts), [](const auto &pair) {
               return !std::get<0>(pair) || std::get<0>(pair) == std::get<1>(pair);
             });
    if (!request.shape.predicate)
      return false;
    const ir::Predicate *wanted = context.vocabulary.predicateOf(request.shape.predicate);
    return request.shape.predicate->sort == chunk.shape.predicate->sort &&
           (!held || !wanted || held->declaration == wanted);
  }

private:
  [[nodiscard]] bool isSame(Term left, Term right) const {
    return usesProver ? context.areEqual(state, left, right) : left == right;
  }

  Context &context;
  const State &state;
  bool usesProver;
};

/// Two fractions of one precise chunk agree on its outputs.
void equateOutputs(Context &context, State &state, Chunk older, Chunk newer) {
  if (older.shape.isOptional != newer.shape.isOptional) {
    convertValues(context, older, true);
    convertValues(context, newer, true);
  }
  for (size_t i = newer.shape.inputs.value_or(0); i < newer.arguments.size(); ++i)
    context.assume(state, context.terms.equal(older.arguments[i], newer.arguments[i]));
}

/// If the two turn out to be one chunk, which the quick prover could not tell, they agree.
void equateIfSame(Context &context, State &state, const Chunk &one, const Chunk &other) {
  const size_t inputs = one.shape.inputs.value_or(0);
  if (one.arguments.size() == inputs || one.shape.isOptional != other.shape.isOptional ||
      context.vocabulary.fieldOf(one.address()) != context.vocabulary.fieldOf(other.address()) ||
      one.shape.predicate != other.shape.predicate)
    return;
  std::array<TermList, 2> equalities;
  for (size_t i = 0; i < one.arguments.size(); ++i)
    equalities[i < inputs ? 0 : 1].push_back(
        context.terms.equal(one.arguments[i], other.arguments[i]));
  context.assume(state, context.terms.implication(context.terms.conjunction(equalities[0]),
                                                  context.terms.conjunction(equalities[1])));
}

void absorbTwins(Context &context, State &state, Chunk &chunk, bool usesProver) {
  Term whole = context.terms.real(1);
  const Comparison comparison(context, state, usesProver);
  std::optional<Request> twin;
  for (size_t i = state.heap.size(); i-- > 0;) {
    const Chunk &other = state.heap[i];
    // Two whole chunks are nearly always two different ones, and not worth a question.
    if (other.fraction == whole && chunk.fraction == whole)
      continue;
    if (!twin)
      twin = twinOf(chunk);
    if (!comparison.hasShape(other, *twin))
      continue;
    if (!comparison.matches(other, *twin))
      equateIfSame(context, state, chunk, other);
    else if (mergeInto(context, state, chunk, i))
      return;
  }
}

/// No one owns more than all of a cell, so two whole cells are at different places.
void assumeApart(Context &context, State &state, const Chunk &cell) {
  prover::Terms &terms = context.terms;
  const ir::Field *field = context.vocabulary.fieldOf(cell.address());
  // Two structs that have only ghost fields may be at one address.
  const bool isEmpty = field && field->parent->size == 0;
  const auto key = [&](const Chunk &chunk) {
    if (isEmpty)
      return chunk.address()->operands[0];
    return context.pointers.address(field ? chunk.address()->operands[0] : chunk.address());
  };
  unsigned compared = 0;
  for (const Chunk &other : llvm::reverse(state.heap)) {
    if (!other.shape.is(ShapeKind::Cell) || !other.shape.hasCellsOf(cell.shape) ||
        context.vocabulary.fieldOf(other.address()) != field)
      continue;
    const bool exceedsWhole =
        cell.fraction == terms.real(1) || other.fraction == terms.real(1) ||
        terms.less(terms.real(1), terms.add(cell.fraction, other.fraction))->is(prover::Op::True);
    if (exceedsWhole)
      context.assume(state, terms.distinct(key(cell), key(other)));
    if (++compared == neighboursCompared)
      return;
  }
}

void assumeMemoryFacts(Context &context, State &state, const Chunk &chunk) {
  prover::Terms &terms = context.terms;
  Term isObject = terms.distinct(context.pointers.root(chunk.address()), context.pointers.null());
  Term bytes = context.sizeOf(chunk.shape.cell);
  if (chunk.shape.is(ShapeKind::Slice)) {
    context.assume(state, terms.lessEqual(terms.integer(0), chunk.count()));
    context.assume(state, terms.equal(context.lists.length(chunk.value()), chunk.count()));
    context.assume(state, terms.implication(terms.less(terms.integer(0), chunk.count()), isObject));
    context.assume(state, terms.implication(
                              terms.equal(chunk.count(), terms.integer(0)),
                              terms.equal(chunk.value(),
                                          context.lists.nil(chunk.value()->sort->arguments[0]))));
    // Fixpoints unfold only on a constructor that they are shown.
    if (chunk.count() == terms.integer(1) &&
        !chunk.value()->applies(prover::Symbol::Kind::Constructor)) {
      Sort element = chunk.value()->sort->arguments[0];
      context.assume(state, terms.equal(chunk.value(),
                                        context.lists.of(element, {terms.fresh("_", element)})));
    }
    context.addRegion(state, chunk.address(), terms.multiply(chunk.count(), bytes));
    return;
  }
  context.assume(state, isObject);
  assumeApart(context, state, chunk);
  if (chunk.shape.ghostField)
    return;
  context.addRegion(state, chunk.address(), bytes);
  if (!chunk.shape.isOptional)
    assumeLimits(context, state, chunk.value(), chunk.shape.cell);
}

/// That each of a few elements is initialized, as after writing them one by one. Otherwise false.
Term eachIsSome(Context &context, Term options, Term count) {
  TermList facts;
  for (int64_t index = 0; index <= elementsSpeltOut; ++index) {
    Term position = context.terms.integer(index);
    if (position == count)
      return context.terms.conjunction(facts);
    if (!count->is(prover::Op::Number))
      break;
    Term element = context.lists.nth(position, options);
    facts.push_back(
        context.terms.equal(element, context.lists.some(context.lists.unwrap(element))));
  }
  return context.terms.boolean(false);
}

void assumeInvariants(Context &context, State &state, const Chunk &chunk) {
  const Meaning *meaning =
      context.vocabulary.meaningOf(chunk.shape.predicate, Meaning::Kind::Predicate);
  if (!meaning)
    return;
  for (const auto &[lemma, instance, facts] :
       context.lemmas.invariantsOf(meaning->as<ir::Predicate>())) {
    Frame frame;
    if (!context.mayApply(*lemma) ||
        (!instance->fraction && chunk.fraction != context.terms.real(1)) ||
        !unifyTypes(context, instance->predicate->typeArguments, meaning->sorts, frame))
      continue;
    if (instance->fraction)
      bind(context, instance->fraction->variable, chunk.fraction, frame);
    for (auto [pattern, argument] : llvm::zip(instance->arguments, chunk.arguments))
      bind(context, pattern.variable, argument, frame);
    for (const ir::Assertion *fact : facts)
      context.assume(state, formulaOf(context, *fact, frame));
  }
}

void addToHeap(Context &context, State &state, Chunk chunk, bool usesProver) {
  if (chunk.shape.inputs)
    absorbTwins(context, state, chunk, usesProver);
  chunk.birth = chunk.serial = context.nextSerial();
  state.heap.push_back(std::move(chunk));
}

} // namespace

bool Request::hasInputs() const {
  return shape.inputs && !generic &&
         !llvm::is_contained(llvm::ArrayRef(arguments).take_front(*shape.inputs), nullptr);
}

Request Request::inputsOnly() const {
  Request changed = *this;
  std::fill(changed.arguments.begin() + shape.inputs.value_or(0), changed.arguments.end(), nullptr);
  return changed;
}

Request twinOf(const Chunk &chunk) { return Request{chunk.shape, chunk.arguments}.inputsOnly(); }

bool mergeInto(Context &context, State &state, Chunk &chunk, size_t index) {
  const Chunk &other = state.heap[index];
  equateOutputs(context, state, other, chunk);
  if (context.isDummy(other.fraction) != context.isDummy(chunk.fraction))
    return false;
  Term sum = context.isDummy(other.fraction) ? other.fraction
                                             : context.terms.add(other.fraction, chunk.fraction);
  if (chunk.shape.is(ShapeKind::Cell) && !context.isDummy(sum))
    context.assume(state, context.terms.lessEqual(sum, context.terms.real(1)));
  if (chunk.shape.isOptional || !other.shape.isOptional)
    chunk = other;
  chunk.fraction = sum;
  chunk.depth.reset();
  state.heap.erase(state.heap.begin() + static_cast<ptrdiff_t>(index));
  return true;
}

Shape preludeShape(Context &context, std::string_view name) {
  const ir::Predicate &predicate = *context.program.prelude.predicates.find(name)->second;
  return Shape::ofPredicate(context.vocabulary.predicate(predicate), predicate.type->inputs);
}

void gainChunk(Context &context, State &state, Chunk chunk) {
  if (chunk.shape.isMemory())
    assumeMemoryFacts(context, state, chunk);
  else
    assumeInvariants(context, state, chunk);
  if (!context.program.trackings.empty())
    relateToSets(context, state, chunk);
  // The wide search drops most of what it opens, and merges the fractions that it needs.
  addToHeap(context, state, std::move(chunk), !isUnfolding(context));
}

void insertChunk(Context &context, State &state, Chunk chunk) {
  addToHeap(context, state, std::move(chunk), true);
}

std::optional<size_t> findChunk(Context &context, const State &state, const Request &request) {
  const auto newest = [&](auto meets) -> std::optional<size_t> {
    for (size_t i = state.heap.size(); i-- > 0;)
      if (state.heap[i].serial > request.after && meets(state.heap[i]) &&
          hasEnough(context, state, state.heap[i], request))
        return i;
    return std::nullopt;
  };
  for (const bool usesProver : {false, true}) {
    const Comparison comparison(context, state, usesProver);
    if (const auto index =
            newest([&](const Chunk &chunk) { return comparison.matches(chunk, request); }))
      return index;
  }
  if (!request.acceptsSlice)
    return std::nullopt;
  return newest([&](const Chunk &chunk) {
    return chunk.shape.is(ShapeKind::Slice) && chunk.shape.hasCellsOf(request.shape) &&
           elementIndex(context, state, chunk, request.arguments[0]);
  });
}

bool hasEnough(Context &context, const State &state, const Chunk &chunk, const Request &request) {
  if (request.amount != Amount::Exact || request.fraction == chunk.fraction)
    return true;
  prover::Terms &terms = context.terms;
  if (context.isDummy(chunk.fraction))
    return context.isDummy(request.fraction) ||
           context.dummies.isDrawnFrom(request.fraction, chunk.fraction);
  return !context.isDummy(request.fraction) &&
         context.holds(state, terms.less(terms.real(0), request.fraction)) &&
         (context.holds(state, terms.less(request.fraction, chunk.fraction)) ||
          context.areEqual(state, request.fraction, chunk.fraction));
}

Chunk removeChunk(Context &context, State &state, size_t index, const Request &request) {
  Chunk &held = state.heap[index];
  Chunk taken = held;
  if (context.isDummy(held.fraction)) {
    if (request.amount == Amount::Exact && !context.isDummy(request.fraction))
      taken.fraction = request.fraction;
    return taken;
  }
  held.serial = context.nextSerial();
  if (request.amount == Amount::Dummy) {
    held.fraction = taken.fraction = context.dummyFraction(state);
    // To the oldest place, so that `[_]p(?x) &*& [_]p(?y)` finds two chunks if there are two.
    std::rotate(state.heap.data(), &held, &held + 1);
  } else if (request.amount == Amount::Any ||
             context.areEqual(state, request.fraction, held.fraction)) {
    state.heap.erase(state.heap.begin() + static_cast<ptrdiff_t>(index));
  } else {
    // If the quick prover missed an equality, what stays is a chunk that promises a positive
    // fraction.
    held.fraction = context.terms.subtract(held.fraction, request.fraction);
    taken.fraction = request.fraction;
    if (!context.escalate([&] {
          return context.holds(state, context.terms.less(context.terms.real(0), held.fraction));
        }))
      state.heap.erase(state.heap.begin() + static_cast<ptrdiff_t>(index));
  }
  return taken;
}

bool isSameAddress(Context &context, const State &state, Term left, Term right) {
  const ir::Field *leftField = context.vocabulary.fieldOf(left);
  const ir::Field *rightField = context.vocabulary.fieldOf(right);
  if (leftField && leftField == rightField)
    return isSameAddress(context, state, left->operands[0], right->operands[0]);
  if (leftField && rightField && context.options.subobjectProvenance)
    return false;
  return context.areEqual(state, left, right);
}

Term indexInSlice(Context &context, const State &state, const Chunk &slice, Term address) {
  prover::Terms &terms = context.terms;
  Pointers &pointers = context.pointers;
  const Pointers::Offset start = pointers.split(slice.address());
  const Pointers::Offset target = pointers.split(address);
  Term bytes = terms.subtract(target.bytes, start.bytes);
  if (!isSameAddress(context, state, start.base, target.base)) {
    if (!context.areEqual(state, pointers.provenance(start.base), pointers.provenance(target.base)))
      return nullptr;
    bytes = terms.subtract(pointers.address(address), pointers.address(slice.address()));
  }
  Term size = context.sizeOf(slice.shape.cell);
  return context.areEqual(state, terms.modulo(bytes, size), terms.integer(0))
             ? terms.quotient(bytes, size)
             : nullptr;
}

Term elementIndex(Context &context, const State &state, const Chunk &slice, Term address) {
  prover::Terms &terms = context.terms;
  Term index = indexInSlice(context, state, slice, address);
  return index && context.holds(state, terms.lessEqual(terms.integer(0), index)) &&
                 context.holds(state, terms.less(index, slice.count()))
             ? index
             : nullptr;
}

Term convertValues(Context &context, Chunk &chunk, bool isOptional) {
  if (std::exchange(chunk.shape.isOptional, isOptional) == isOptional)
    return context.terms.boolean(true);
  Lists &lists = context.lists;
  const bool isCell = chunk.shape.is(ShapeKind::Cell);
  const auto wrap = [&](Term values) {
    return isCell ? lists.some(values) : lists.someOfEach(values);
  };
  Term &values = chunk.arguments.back();
  if (isOptional) {
    values = wrap(values);
    return context.terms.boolean(true);
  }
  Term options = std::exchange(values, isCell ? lists.unwrap(values) : lists.unwrapEach(values));
  Term isInitialized = context.terms.equal(options, wrap(values));
  if (isCell || isInitialized->is(prover::Op::True))
    return isInitialized;
  return context.terms.disjunction({isInitialized, eachIsSome(context, options, chunk.count())});
}

} // namespace geist::engine
