#include "engine/slices.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace geist::engine {
namespace {

using Amount = Request::Amount;
using ShapeKind = Shape::Kind;

constexpr unsigned mostPieces = 64;
constexpr unsigned mostLayers = 4;

Term elementAddress(Context &context, const Chunk &slice, Term index) {
  return context.pointers.add(slice.address(),
                              context.terms.multiply(index, context.sizeOf(slice.shape.cell)));
}

Depth deeper(Depth depth) { return depth ? Depth(*depth + 1) : depth; }

/// `p[..n] |-> vs` is `p[..k] |-> take(k, vs) &*& p[k..n] |-> drop(k, vs)`, for 0 <= k <= n.
std::pair<Chunk, Chunk> splitSlice(Context &context, State &state, const Chunk &slice, Term count) {
  Chunk front = slice;
  Chunk back = slice;
  front.depth = back.depth = std::nullopt;
  front.arguments = {slice.address(), count, context.lists.take(count, slice.value())};
  back.arguments = {elementAddress(context, slice, count),
                    context.terms.subtract(slice.count(), count),
                    context.lists.drop(count, slice.value())};
  context.assume(
      state, context.terms.equal(context.lists.append(front.value(), back.value()), slice.value()));
  return {front, back};
}

/// The first cell and the rest of a slice that is not empty.
std::pair<Chunk, Chunk> splitFirst(Context &context, State &state, const Chunk &slice) {
  prover::Terms &terms = context.terms;
  Chunk cell = slice;
  Chunk rest = slice;
  cell.shape = Shape::ofCell(slice.shape.cell, slice.shape.isOptional);
  cell.depth = rest.depth = deeper(slice.depth);
  cell.arguments = {slice.address(), terms.fresh("_", slice.value()->sort->arguments[0])};
  rest.arguments = {elementAddress(context, slice, terms.integer(1)),
                    terms.subtract(slice.count(), terms.integer(1)),
                    terms.fresh("_", slice.value()->sort)};
  context.assume(state, terms.equal(slice.value(), context.lists.cons(cell.value(), rest.value())));
  return {cell, rest};
}

/// Walks along the requested range and takes one piece after another.
class Assembly {
public:
  Assembly(Context &context, State state, const Request &request, Unpack unpack)
      : context(context), terms(context.terms), state(std::move(state)), request(request),
        unpack(unpack), next(request.arguments[0]),
        remaining(isCell() ? terms.integer(1) : request.arguments[1]) {
    if (request.amount == Amount::Exact)
      fraction = request.fraction;
  }

  std::optional<State> run() {
    while (!context.areEqual(state, remaining, terms.integer(0)))
      if (pieces.size() == mostPieces || !context.spend() ||
          !(takePiece() || (bringOutPiece() && takePiece()) || takePossiblyEmptyPiece()))
        return std::nullopt;
    if (!fraction)
      fraction = terms.real(1);
    if (context.isDummy(fraction))
      fraction = context.dummyFraction(state);
    else if (!context.holds(state, terms.less(terms.real(0), fraction)))
      return std::nullopt;
    gainChunk(context, state, isCell() ? pieces.front() : joinPieces());
    return std::move(state);
  }

private:
  [[nodiscard]] bool isCell() const { return request.shape.is(ShapeKind::Cell); }
  [[nodiscard]] Request share() const {
    Request part = Request::forCell(Shape::ofCell(request.shape.cell, true), next);
    part.acceptsSlice = true;
    return fraction ? part.exactly(fraction) : part;
  }

  bool bringOutPiece() {
    std::optional<State> opened = unpack(state, share());
    if (opened)
      state = std::move(*opened);
    return opened.has_value();
  }

  bool takePiece() {
    for (size_t i = state.heap.size(); i-- > 0;) {
      const Chunk &chunk = state.heap[i];
      if (chunk.shape.hasCellsOf(request.shape) &&
          (chunk.shape.is(ShapeKind::Cell) ? takeCell(i) : takeFromSlice(i)))
        return true;
    }
    return false;
  }

  /// The end of a slice, where the range may just as well start after it.
  bool takePossiblyEmptyPiece() {
    const llvm::SaveAndRestore allowed(mayTakeEmpty, true);
    return !isCell() && takePiece();
  }

  bool isAtMost(Term left, Term right) {
    return context.holds(state, terms.lessEqual(left, right));
  }

  bool startsHere(const Chunk &chunk, Term count) {
    return isSameAddress(context, state, chunk.address(), next) && isAtMost(count, remaining) &&
           hasEnough(context, state, chunk, share());
  }

  bool takeCell(size_t index) {
    if (!startsHere(state.heap[index], terms.integer(1)))
      return false;
    add(remove(index));
    return true;
  }

  bool takeFromSlice(size_t index) {
    const Chunk &held = state.heap[index];
    Term offset = indexInSlice(context, state, held, next);
    if (!offset || !isAtMost(terms.integer(0), offset) || !hasEnough(context, state, held, share()))
      return false;
    Term available = terms.subtract(held.count(), offset);
    const bool startsAtNext = context.areEqual(state, offset, terms.integer(0));
    const bool takesAll =
        !isCell() && isAtMost(available, remaining) &&
        (startsAtNext || context.holds(state, terms.less(terms.integer(0), available)) ||
         context.areEqual(state, available, remaining) ||
         (mayTakeEmpty && !context.areEqual(state, available, terms.integer(0))));
    if (!takesAll && !(isAtMost(terms.integer(0), remaining) && isAtMost(remaining, available)))
      return false;
    if (takesAll && !startsAtNext && !isAtMost(terms.integer(0), available))
      return false;
    Chunk piece = remove(index);
    Term whole = piece.value();
    if (!startsAtNext) {
      auto [front, back] = splitSlice(context, state, piece, offset);
      keep(std::move(front));
      piece = std::move(back);
    }
    if (!takesAll) {
      auto [front, back] = isCell() ? splitFirst(context, state, piece)
                                    : splitSlice(context, state, piece, remaining);
      keep(std::move(back));
      piece = std::move(front);
      if (isCell())
        context.assume(state, terms.equal(piece.value(), context.lists.nth(offset, whole)));
    }
    add(std::move(piece));
    return true;
  }

  Chunk remove(size_t index) {
    Chunk piece = removeChunk(context, state, index, share());
    if (!fraction)
      fraction = piece.fraction;
    return piece;
  }

  /// A dummy fraction was not removed, so nothing of it is left over.
  void keep(Chunk leftover) {
    if (!context.isDummy(leftover.fraction))
      gainChunk(context, state, std::move(leftover));
  }

  void add(Chunk piece) {
    Term count = piece.shape.is(ShapeKind::Cell) ? terms.integer(1) : piece.count();
    next = context.pointers.add(next, terms.multiply(count, context.sizeOf(request.shape.cell)));
    remaining = terms.subtract(remaining, count);
    pieces.push_back(std::move(piece));
  }

  /// Stays initialized if every piece is, or is provably so where the request needs it.
  bool settleInitialization() {
    return llvm::any_of(pieces, [&](Chunk &piece) {
      if (!piece.shape.isOptional)
        return false;
      Chunk plain = piece;
      if (!context.areEqual(state,
                            piece.shape.is(ShapeKind::Slice) ? piece.count() : terms.integer(1),
                            terms.integer(0))) {
        if (request.shape.isOptional || !context.holds(state, convertValues(context, plain, false)))
          return true;
      } else {
        convertValues(context, plain, false);
      }
      piece = std::move(plain);
      return false;
    });
  }

  Chunk joinPieces() {
    const bool isOptional = settleInitialization();
    Sort element = context.vocabulary.sort(request.shape.cell);
    Term values = context.lists.nil(isOptional ? context.lists.optionOf(element) : element);
    for (Chunk &piece : llvm::reverse(pieces)) {
      convertValues(context, piece, isOptional);
      values = piece.shape.is(ShapeKind::Cell) ? context.lists.cons(piece.value(), values)
                                               : context.lists.append(piece.value(), values);
    }
    if (request.shape.cell->bits == 8 && pieces.size() > 1 &&
        pieces.front().shape.is(
            ShapeKind::Slice)) // Bytes may come apart again as the objects that they were.
      context.assume(state, terms.equal(context.lists.take(pieces.front().count(), values),
                                        pieces.front().value()));
    Chunk joined{Shape::ofSlice(request.shape.cell, isOptional),
                 fraction,
                 {request.arguments[0], request.arguments[1], values}};
    if (!pieces.empty())
      joined.origin = pieces.front().origin;
    return joined;
  }

  Context &context;
  prover::Terms &terms;
  State state;
  const Request &request;
  Unpack unpack;
  Term next;
  Term remaining;
  Term fraction = nullptr;
  std::vector<Chunk> pieces;
  bool mayTakeEmpty = false;
};

/// The slices with the request's type of cell that lie in the same array.
llvm::SmallVector<const Chunk *, 4> slicesAround(Context &context, const State &state,
                                                 const Request &request) {
  llvm::SmallVector<const Chunk *, 4> slices;
  for (const Chunk &chunk : llvm::reverse(state.heap))
    if (chunk.shape.is(ShapeKind::Slice) && chunk.shape.hasCellsOf(request.shape) &&
        context.pointers.split(chunk.address()).base ==
            context.pointers.split(request.arguments[0]).base)
      slices.push_back(&chunk);
  return slices;
}

/// For memory that is held at different fractions in different ranges: gathers the range at one of
/// those fractions, and then what is still lacking.
std::optional<State> assembleInLayers(Context &context, const State &state, Request request,
                                      unsigned layers) {
  prover::Terms &terms = context.terms;
  const auto assemble = [&](const State &from, const Request &wanted) -> std::optional<State> {
    if (findChunk(context, from, wanted))
      return from;
    const auto nothing = [](const State &, const Request &) { return std::optional<State>(); };
    return Assembly(context, from, wanted, nothing).run();
  };
  request.acceptsSlice = false;
  TermList tried;
  for (const Chunk *slice : slicesAround(context, state, request)) {
    Term part = slice->fraction;
    if (part == terms.real(1) || context.isDummy(part) || llvm::is_contained(tried, part) ||
        (request.amount == Amount::Exact &&
         !context.holds(state, terms.less(part, request.fraction))))
      continue;
    tried.push_back(part);
    const Request layer = request.inputsOnly().exactly(part);
    std::optional<State> rest = assemble(state, layer);
    if (rest && request.amount != Amount::Exact)
      return rest;
    const auto index = rest ? findChunk(context, *rest, layer) : std::nullopt;
    if (!rest || !index)
      continue;
    Chunk gathered = removeChunk(context, *rest, *index, layer);
    const Request lacking = layer.exactly(terms.subtract(request.fraction, part));
    std::optional<State> whole = assemble(*rest, lacking);
    if (!whole && layers > 2)
      whole = assembleInLayers(context, *rest, lacking, layers - 1);
    if (whole) {
      insertChunk(context, *whole, std::move(gathered));
      return whole;
    }
  }
  return std::nullopt;
}

bool isPlainMemory(const Request &request) {
  return request.shape.isMemory() && !request.shape.ghostField && request.hasInputs();
}

} // namespace

std::optional<State> assembleMemory(Context &context, const State &state, const Request &request,
                                    Unpack unpack) {
  if (!isPlainMemory(request))
    return std::nullopt;
  if (!request.acceptsSlice)
    if (std::optional<State> assembled = Assembly(context, state, request, unpack).run())
      return assembled;
  if (request.amount == Amount::Exact && context.isDummy(request.fraction))
    return std::nullopt;
  return assembleInLayers(context, state, request, mostLayers);
}

std::optional<States> casesOfPosition(Context &context, const State &state,
                                      const Request &request) {
  if (!isPlainMemory(request))
    return std::nullopt;
  const auto slices = slicesAround(context, state, request);
  if (slices.size() < 2)
    return std::nullopt;
  for (const Chunk *slice : slices) {
    Term index = indexInSlice(context, state, *slice, request.arguments[0]);
    Term isAfterStart = index ? context.terms.lessEqual(context.terms.integer(0), index) : nullptr;
    if (index && !context.holds(state, isAfterStart) &&
        !context.holds(state, context.terms.negation(isAfterStart)))
      return statesOf(context.branch(state, isAfterStart));
  }
  return std::nullopt;
}

States openSlice(Context &context, State state, const Chunk &slice) {
  Term isEmpty = context.terms.equal(slice.count(), context.terms.integer(0));
  return then(context.branch(std::move(state), isEmpty), [&](State side, bool empty) {
    if (empty) {
      context.assume(
          side,
          context.terms.equal(slice.value(), context.lists.nil(slice.value()->sort->arguments[0])));
    } else {
      auto [cell, rest] = splitFirst(context, side, slice);
      gainChunk(context, side, std::move(cell));
      gainChunk(context, side, std::move(rest));
    }
    return just(std::move(side));
  });
}

} // namespace geist::engine
