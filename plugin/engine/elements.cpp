#include "engine/elements.h"

#include "engine/element_bytes.h"
#include "engine/memory.h"
#include "engine/slices.h"
#include "engine/struct_bytes.h"
#include "ir/aggregates.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using Found = std::optional<Results<size_t>>;
using ShapeKind = Shape::Kind;

/// How many earlier extents of an array are tried, to mend it.
constexpr unsigned mostExtents = 4;
constexpr unsigned mostRegionsSearched = 256;

bool holdsStructs(const Chunk &chunk) {
  return chunk.shape.isMemory() && !chunk.shape.ghostField && chunk.shape.cell->record;
}

Request cellAmong(const ir::Type *type, Term address) {
  Request request = Request::forCell(Shape::ofCell(type, true), address);
  request.acceptsSlice = true;
  return request;
}

Term isInitialized(Context &context, Term option) {
  return context.terms.equal(option, context.lists.some(context.lists.unwrap(option)));
}

std::optional<State> onlyState(std::optional<States> states) {
  if (!states || states->size() != 1)
    return std::nullopt;
  return std::move(states->front());
}

std::optional<State> stateWith(Context &context, const State &state, const Request &request) {
  return onlyState(
      context.attempt([&] { return statesOf(locate(context, state, request, nullptr)); }));
}

/// Trades a struct's fields and padding for one cell.
std::optional<State> pack(Context &context, const State &state, const Request &cell) {
  const ir::Type *type = cell.shape.cell;
  const Object object{cell.arguments[0], type, {}};
  const auto gainCell = [&](State &rest, const Contents &contents, Term value, bool isOptional) {
    gainChunk(context, rest,
              {Shape::ofCell(type, isOptional),
               contents.fraction,
               {object.address, value},
               contents.chunks.empty() ? Range() : contents.chunks.front().origin});
    return just(std::move(rest));
  };
  // A union's chunks do not spell out its value.
  if (ir::hasPart(type, [](const ir::Type *part) { return part->record && part->record->isUnion; }))
    if (auto packed = onlyState(context.attempt([&] {
          return then(takeObject(context, state, object, cell, true, nullptr),
                      [&](State rest, const Contents &contents) {
                        return gainCell(rest, contents, contents.value, false);
                      });
        })))
      return packed;
  return onlyState(context.attempt([&] {
    return then(
        takeObject(context, state, object, cell, false, nullptr),
        [&](State rest, const Contents &contents) {
          llvm::ArrayRef<Chunk> chunks = contents.chunks;
          TermList conditions;
          Term value = valueFromChunks(context, type, chunks, conditions);
          Term isWhole = context.terms.conjunction(conditions);
          const bool isOptional = !value || !context.holds(rest, isWhole);
          if (isOptional) {
            Term option =
                context.terms.fresh("_", context.lists.optionOf(context.vocabulary.sort(type)));
            if (value)
              context.assume(rest,
                             context.terms.implication(
                                 isWhole, context.terms.equal(option, context.lists.some(value))));
            value = option;
          }
          return gainCell(rest, contents, value, isOptional);
        });
  }));
}

/// `take(i, vs)`, a value and the rest of `vs` are `update(i, value, vs)`.
void noteUpdate(Context &context, State &state, Term joined) {
  Lists &lists = context.lists;
  prover::Terms &terms = context.terms;
  const auto isCall = [&](Term term, std::string_view name) {
    const Meaning *meaning = context.vocabulary.meaningOf(term, Meaning::Kind::Pure);
    return meaning && meaning->declaration == context.program.prelude.functions.find(name)->second;
  };
  if (!isCall(joined, "append") || !isCall(joined->operands[0], "take") ||
      !isCall(joined->operands[1], "cons"))
    return;
  Term index = joined->operands[0]->operands[0];
  Term before = joined->operands[0]->operands[1];
  Term back = joined->operands[1];
  Term isSameRest = terms.equal(lists.drop(index, before),
                                lists.cons(lists.nth(index, before), back->operands[1]));
  context.assume(
      state,
      terms.implication(terms.conjunction({terms.lessEqual(terms.integer(0), index),
                                           terms.less(index, lists.length(before)), isSameRest}),
                        terms.equal(joined, lists.update(index, back->operands[0], before))));
}

std::optional<State> byPacking(Context &context, const State &state, const Request &request) {
  if (!request.shape.is(ShapeKind::Slice) || !request.shape.cell->record)
    return std::nullopt;
  const auto bringOut = [&](const State &current, const Request &piece) {
    return pack(context, current, piece);
  };
  return assembleMemory(context, state, request, bringOut);
}

using Enclosing = llvm::SmallVector<std::pair<const ir::Type *, Term>, 2>;

/// The structs that the requested chunk is visibly a part of, from the innermost.
Enclosing structsAround(Context &context, const Request &request) {
  Enclosing structs;
  Term address = request.arguments.empty() ? nullptr : request.arguments[0];
  if (!address)
    return structs;
  if (!request.shape.isMemory()) {
    const ir::Predicate *predicate = context.vocabulary.predicateOf(request.shape.predicate);
    const ir::Type *first = predicate ? predicate->type->arguments.front() : nullptr;
    if (!first || !first->is(ir::Type::Kind::Pointer) || !first->pointee()->record ||
        first->pointee()->record->padding != predicate)
      return structs;
    structs.emplace_back(first->pointee(), address);
  }
  while (const ir::Field *field =
             context.vocabulary.fieldOf(context.pointers.split(address).base)) {
    address = context.pointers.split(address).base->operands[0];
    structs.emplace_back(typeOf(*field->parent), address);
  }
  return structs;
}

std::optional<State> byUnpacking(Context &context, const State &state, const Request &request) {
  const Enclosing structs = structsAround(context, request);
  for (const auto &[type, address] : structs) {
    const auto isOfType = [wanted = type](const Chunk &chunk) {
      return holdsStructs(chunk) && chunk.shape.cell == wanted;
    };
    if (llvm::any_of(state.heap, isOfType))
      if (std::optional<State> unpacked = unpackElement(context, state, type, address))
        return unpacked;
  }
  if (context.attemptDepth() > 0)
    return std::nullopt;
  // The slice may be inside a predicate, or in pieces.
  for (const auto &[type, address] : structs)
    if (std::optional<State> found = stateWith(context, state, cellAmong(type, address)))
      if (std::optional<State> unpacked = unpackElement(context, *found, type, address))
        return unpacked;
  return std::nullopt;
}

/// Joins the pieces of a range that the path once had whole, and that has the element.
std::optional<State> byMending(Context &context, const State &state, const Request &request) {
  if (!request.acceptsSlice || request.shape.ghostField || context.attemptDepth() > 1)
    return std::nullopt;
  Term address = request.arguments[0];
  Term base = context.pointers.split(address).base;
  const auto isPiece = [&](const Chunk &chunk) {
    return chunk.shape.is(ShapeKind::Slice) && chunk.shape.hasCellsOf(request.shape) &&
           context.pointers.split(chunk.address()).base == base;
  };
  if (llvm::none_of(state.heap, isPiece))
    return std::nullopt;

  prover::Terms &terms = context.terms;
  Term size = context.sizeOf(request.shape.cell);
  llvm::SmallVector<std::pair<Term, Term>, mostExtents> tried;
  unsigned searched = 0;
  for (const Region *region = state.regions;
       region && tried.size() < mostExtents && searched++ < mostRegionsSearched;
       region = region->earlier) {
    if (context.pointers.split(region->start).base != base || region->bytes == size ||
        llvm::is_contained(tried, std::pair(region->start, region->bytes)))
      continue;
    const Chunk extent{Shape::ofSlice(request.shape.cell, true),
                       nullptr,
                       {region->start, terms.quotient(region->bytes, size), nullptr}};
    if (!elementIndex(context, state, extent, address))
      continue;
    tried.emplace_back(region->start, region->bytes);
    if (auto mended = stateWith(context, state, {extent.shape, extent.arguments}))
      return mended;
  }
  return std::nullopt;
}

/// The fields that lead from a struct to the object at `address`, outwards.
std::optional<ElementPart::Step> stepOut(Context &context, const State &state, Term &address,
                                         const ir::Type *type) {
  prover::Terms &terms = context.terms;
  const auto [base, bytes] = context.pointers.split(address);
  const ir::Field *field = context.vocabulary.fieldOf(base);
  if (!field || field->isGhost || field->parent->isUnion ||
      !Shape::ofCell(ir::innermost(field->type), false).hasCellsOf(Shape::ofCell(type, false)))
    return std::nullopt;
  Term index = nullptr;
  if (field->type->is(ir::Type::Kind::Array)) {
    const Chunk array{
        Shape::ofSlice(type, false),
        nullptr,
        {base, terms.integer(static_cast<int64_t>(ir::flatCount(field->type))), nullptr}};
    index = elementIndex(context, state, array, address);
    if (!index)
      return std::nullopt;
  } else if (bytes != terms.integer(0)) {
    return std::nullopt;
  }
  address = base->operands[0];
  return ElementPart::Step{field, index};
}

std::optional<ElementPart> findPart(Context &context, State &state, const Request &request,
                                    bool isWritten) {
  ElementPart part{};
  Term address = request.arguments[0];
  for (const ir::Type *type = request.shape.cell;;) {
    Request element = cellAmong(type, address);
    element.amount = request.amount;
    element.fraction = request.fraction;
    std::optional<size_t> index = type->record ? findChunk(context, state, element) : std::nullopt;
    std::optional<State> mended;
    if (!index && type->record && (mended = byMending(context, state, element)))
      index = findChunk(context, *mended, element);
    const State &current = mended ? *mended : state;
    if (index && current.heap[*index].shape.is(ShapeKind::Slice)) {
      const Chunk &slice = current.heap[*index];
      part.chunk = *index;
      part.index = indexInSlice(context, current, slice, address);
      const bool needsOld = !isWritten || !part.steps.empty();
      if (!part.index ||
          (slice.shape.isOptional && needsOld &&
           !context.holds(current,
                          isInitialized(context, context.lists.nth(part.index, slice.value())))))
        return std::nullopt;
      if (mended)
        state = std::move(*mended);
      return part;
    }
    const std::optional<ElementPart::Step> step = stepOut(context, state, address, type);
    if (!step)
      return std::nullopt;
    part.steps.insert(part.steps.begin(), *step);
    type = typeOf(*step->field->parent);
  }
}

Term elementOf(Context &context, const Chunk &slice, Term index) {
  Term element = context.lists.nth(index, slice.value());
  return slice.shape.isOptional ? context.lists.unwrap(element) : element;
}

/// An array inside a struct that is in memory has the length of its type.
void assumeLength(Context &context, State &state, const ir::Field &field, Term values) {
  context.assume(state, context.terms.equal(context.lists.length(values),
                                            context.terms.integer(
                                                static_cast<int64_t>(ir::flatCount(field.type)))));
}

Term replaced(Context &context, State &state, Term record, llvm::ArrayRef<ElementPart::Step> steps,
              Term value) {
  if (steps.empty())
    return value;
  const auto [changed, index] = steps.front();
  TermList fields;
  for (const ir::Field *field : changed->parent->fields) {
    if (field->isGhost)
      continue;
    Term old = context.vocabulary.extract(*field, record);
    if (field != changed) {
      fields.push_back(old);
    } else if (!index) {
      fields.push_back(replaced(context, state, old, steps.drop_front(), value));
    } else {
      assumeLength(context, state, *field, old);
      Term item =
          replaced(context, state, context.lists.nth(index, old), steps.drop_front(), value);
      fields.push_back(context.lists.update(index, item, old));
    }
  }
  return context.terms.apply(context.vocabulary.recordConstructor(*changed->parent), fields);
}

/// Where a field's bytes are those of its block, they could go to `free` or `realloc` without the
/// element's ghost fields and sets, which would then clash with those of the next block there.
bool mayOutliveBlock(const Context &context, const ir::Type *element) {
  return !(context.options.provenance && context.options.subobjectProvenance) &&
         ir::hasPart(element, [](const ir::Type *part) {
           return part->record && llvm::any_of(part->record->fields, [](const ir::Field *field) {
                    return field->isGhost;
                  });
         });
}

/// Whether the object, or for a struct its first part, is plainly a chunk by itself.
bool isApart(Context &context, const State &state, const Request &request) {
  if (!request.shape.cell->record)
    return findChunk(context, state, request.anyFraction()).has_value();
  return llvm::any_of(state.heap, [&](const Chunk &chunk) {
    const ir::Field *field =
        chunk.shape.isMemory() ? context.vocabulary.fieldOf(chunk.address()) : nullptr;
    return field && field->parent == request.shape.cell->record &&
           chunk.address()->operands[0] == request.arguments[0];
  });
}

} // namespace

std::optional<State> unpackElement(Context &context, const State &state, const ir::Type *type,
                                   Term address) {
  const Request request = Request::forCell(Shape::ofCell(type, true), address);
  std::optional<State> split = assembleMemory(
      context, state, request, [](const State &, const Request &) { return std::nullopt; });
  const std::optional<size_t> index = split ? findChunk(context, *split, request) : std::nullopt;
  if (!index)
    return std::nullopt;
  Chunk cell = removeChunk(context, *split, *index, Request{});
  if (mayOutliveBlock(context, type))
    context.rejectUnsupported(cell.origin.first.isValid() ? cell.origin : type->record->range,
                              "an array of targets of a tracked field, or of structs with a "
                              "ghost field, under 'no-provenance' or 'no-subobject-provenance'");
  const bool hasValue = context.holds(*split, convertValues(context, cell, false));
  produceObject(context, *split, {address, type, cell.origin, cell.fraction},
                hasValue ? cell.value() : nullptr);
  return split;
}

Term valueFromChunks(Context &context, const ir::Type *type, llvm::ArrayRef<Chunk> &chunks,
                     TermList &conditions) {
  if (ir::flatCount(type) == 0)
    return context.lists.nil(context.vocabulary.sort(ir::innermost(type)));
  if (!type->record) {
    chunks = chunks.drop_while(
        [](const Chunk &chunk) { return !chunk.shape.isMemory() || chunk.shape.ghostField; });
    Chunk chunk = chunks.front();
    chunks = chunks.drop_front();
    conditions.push_back(convertValues(context, chunk, false));
    return chunk.value();
  }
  TermList fields;
  for (const ir::Field *field : type->record->fields)
    if (type->record->isUnion ||
        (!field->isGhost &&
         !fields.emplace_back(valueFromChunks(context, field->type, chunks, conditions))))
      return nullptr;
  return context.terms.apply(context.vocabulary.recordConstructor(*type->record), fields);
}

Found locateAmongElements(Context &context, const State &state, const Request &request) {
  std::optional<State> next = byPacking(context, state, request);
  if (!next)
    next = byMending(context, state, request);
  if (next) {
    const std::optional<size_t> index = findChunk(context, *next, request);
    if (!index)
      return std::nullopt;
    if (next->heap[*index].shape.is(ShapeKind::Slice))
      noteUpdate(context, *next, next->heap[*index].value());
    return just(std::move(*next), *index);
  }
  next = byUnpacking(context, state, request);
  if (!next)
    next = retypeElements(context, state, request);
  if (!next)
    return std::nullopt;
  return context.attempt([&] { return locate(context, std::move(*next), request, nullptr); });
}

std::optional<ElementPart> findElementPart(Context &context, State &state, const Request &request,
                                           bool isWritten) {
  if (request.shape.ghostField || request.shape.cell->is(ir::Type::Kind::Array) ||
      llvm::none_of(state.heap, holdsStructs) || isApart(context, state, request))
    return std::nullopt;
  return context.escalate([&] { return findPart(context, state, request, isWritten); },
                          prover::Effort::Deep);
}

Term readElementPart(Context &context, const State &state, const ElementPart &part) {
  Term value = elementOf(context, state.heap[part.chunk], part.index);
  for (const auto &[field, index] : part.steps) {
    value = context.vocabulary.extract(*field, value);
    if (index)
      value = context.lists.nth(index, value);
  }
  return value;
}

void writeElementPart(Context &context, State &state, const ElementPart &part, Term value) {
  Lists &lists = context.lists;
  Chunk &slice = state.heap[part.chunk];
  Term element = replaced(context, state, elementOf(context, slice, part.index), part.steps, value);
  if (slice.shape.isOptional)
    element = lists.some(element);
  if (part.index == context.terms.integer(0))
    context.assume(state, lists.isNotEmpty(slice.value()));
  slice.arguments.back() = lists.update(part.index, element, slice.value());
  context.assume(state, context.terms.equal(lists.nth(part.index, slice.value()), element));
  context.assume(state, context.terms.equal(lists.length(slice.value()), slice.count()));
  slice.serial = context.nextSerial();
}

} // namespace geist::engine
