#include "engine/layout.h"

#include "engine/representation.h"
#include "ir/aggregates.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using TypeKind = ir::Type::Kind;

constexpr size_t mostParts = 1024;

Term numberOf(Context &context, uint64_t number) {
  return context.terms.integer(static_cast<int64_t>(number));
}

class Surveyor {
public:
  Surveyor(Context &context, MemberChoice choose) : context(context), choose(choose) {}

  bool addRow(Term address, const ir::Type *type, uint64_t count, uint64_t offset) {
    const uint64_t size = context.program.types.sizeOf(type).value_or(0);
    for (uint64_t i = 0; i < count; ++i)
      if (!add(context.pointers.add(address, numberOf(context, i * size)), type, offset + i * size))
        return false;
    return true;
  }

  Layout layout;

private:
  bool add(Term address, const ir::Type *type, uint64_t offset) {
    if (++parts > mostParts ||
        (!type->isScalar() && context.program.types.sizeOf(type).value_or(0) == 0))
      return false;
    if (type->is(TypeKind::Record))
      return type->record->isUnion ? addUnion(address, type, offset)
                                   : addStruct(address, *type->record, offset);
    if (type->is(TypeKind::Array) && !ir::innermost(type)->isScalar())
      return addRow(address, type->element(), type->count, offset);
    if (type->is(TypeKind::Array))
      layout.leaves.push_back(
          {address, ir::innermost(type), numberOf(context, ir::flatCount(type)), offset});
    else
      layout.leaves.push_back({address, type, nullptr, offset});
    // Only a bit-field is a scalar with a count.
    layout.hasBitFields = layout.hasBitFields || (type->isScalar() && type->count != 0);
    return layout.leaves.back().cell->isScalar();
  }

  bool addUnion(Term address, const ir::Type *type, uint64_t offset) {
    if (const ir::Field *member = choose ? choose(address, *type->record) : nullptr)
      return add(context.vocabulary.fieldAddress(*member, address), member->type, offset);
    layout.leaves.push_back({address, byteType(context), context.sizeOf(type), offset});
    return true;
  }

  bool addStruct(Term address, const ir::Record &record, uint64_t offset) {
    if (!record.isPacked)
      layout.paddings.push_back(
          {Shape::ofPredicate(context.vocabulary.predicate(*record.padding), 1),
           nullptr,
           {address}});
    return llvm::all_of(record.fields, [&](const ir::Field *field) {
      layout.hasGhostFields = layout.hasGhostFields || field->isGhost;
      return field->isGhost || add(context.vocabulary.fieldAddress(*field, address), field->type,
                                   offset + field->offset);
    });
  }

  Context &context;
  MemberChoice choose;
  size_t parts = 0;
};

Term extentOf(Context &context, const Layout::Leaf &leaf) {
  Term size = context.sizeOf(leaf.cell);
  return leaf.count ? context.terms.multiply(leaf.count, size) : size;
}

/// The leaf's part of the list of all bytes.
Term partOf(Context &context, Term bytes, const Layout &layout, const Layout::Leaf &leaf) {
  Term extent = extentOf(context, leaf);
  if (extent == layout.size)
    return bytes;
  return context.lists.take(
      extent, leaf.offset == 0 ? bytes : context.lists.drop(numberOf(context, leaf.offset), bytes));
}

} // namespace

std::optional<Layout> layoutOf(Context &context, Term address, const ir::Type *type, uint64_t count,
                               MemberChoice choose) {
  Surveyor surveyor(context, choose);
  if (!surveyor.addRow(address, type, count, 0))
    return std::nullopt;
  surveyor.layout.size = context.terms.multiply(numberOf(context, count), context.sizeOf(type));
  return std::move(surveyor.layout);
}

Layout layoutOfSlice(Context &context, Term address, const ir::Type *cell, Term count) {
  const Layout::Leaf leaf{address, cell, count, 0};
  return {{leaf}, {}, extentOf(context, leaf)};
}

Results<Chunks> takeLeaves(Context &context, State state, const Layout &layout,
                           const Request &amount, bool asOne, Blame blame) {
  std::vector<Request> requests;
  requests.reserve(layout.leaves.size() + layout.paddings.size());
  for (const Layout::Leaf &leaf : layout.leaves)
    requests.push_back(
        leaf.count ? Request{Shape::ofSlice(leaf.cell, true), {leaf.address, leaf.count, nullptr}}
                   : Request::forCell(Shape::ofCell(leaf.cell, true), leaf.address));
  if (asOne)
    for (const Chunk &padding : layout.paddings)
      requests.push_back({padding.shape, padding.arguments});

  Results<Chunks> results = just(std::move(state), Chunks());
  for (Request &wanted : requests) {
    wanted.amount = amount.amount;
    wanted.fraction = amount.fraction;
    results = then(std::move(results), [&](State current, const Chunks &taken) {
      const Request request =
          asOne && !taken.empty() ? wanted.exactly(taken.front().fraction) : wanted;
      return then(locate(context, std::move(current), request, blame),
                  [&](State rest, size_t index) {
                    Chunks more = taken;
                    more.push_back(removeChunk(context, rest, index, request));
                    return just(std::move(rest), std::move(more));
                  });
    });
  }
  return results;
}

void gainAll(Context &context, State &state, Chunks chunks, Term fraction, Range origin) {
  for (Chunk &chunk : chunks) {
    chunk.fraction = context.isDummy(fraction) ? context.dummyFraction(state) : fraction;
    chunk.origin = origin;
    chunk.depth.reset();
    gainChunk(context, state, std::move(chunk));
  }
}

Chunk joinBytes(Context &context, State &state, Term address, const Layout &layout,
                llvm::ArrayRef<Chunk> chunks) {
  prover::Terms &terms = context.terms;
  Chunks pieces;
  llvm::SmallVector<size_t> ofLeaf;
  Term end = terms.integer(0);
  const auto skipTo = [&](Term offset) {
    if (offset != end)
      pieces.push_back(
          unknownMemory(context, state, byteType(context), address, terms.subtract(offset, end)));
  };
  for (const auto &[leaf, chunk] : llvm::zip(layout.leaves, chunks)) {
    skipTo(numberOf(context, leaf.offset));
    ofLeaf.push_back(pieces.size());
    pieces.push_back(asBytes(context, state, chunk));
    end = terms.add(numberOf(context, leaf.offset), extentOf(context, leaf));
  }
  skipTo(layout.size);

  const bool isOptional =
      llvm::any_of(pieces, [](const Chunk &piece) { return piece.shape.isOptional; });
  Term all = nullptr;
  for (Chunk &piece : llvm::reverse(pieces)) {
    convertValues(context, piece, isOptional);
    all = all ? context.lists.append(piece.value(), all) : piece.value();
  }
  for (const auto &[leaf, index] : llvm::zip(layout.leaves, ofLeaf))
    context.assume(state, terms.equal(partOf(context, all, layout, leaf), pieces[index].value()));
  return {Shape::ofSlice(byteType(context), isOptional), nullptr, {address, layout.size, all}};
}

Chunks splitBytes(Context &context, State &state, Chunk bytes, const Layout &layout) {
  prover::Terms &terms = context.terms;
  preferInitialized(context, state, bytes);
  const bool isZero = !bytes.shape.isOptional &&
                      context.holds(state, context.lists.allEqual(bytes.value(), terms.integer(0)));
  Chunks chunks;
  for (const Layout::Leaf &leaf : layout.leaves) {
    Chunk part = bytes;
    part.arguments = {leaf.address, extentOf(context, leaf),
                      partOf(context, bytes.value(), layout, leaf)};
    chunks.push_back(
        isZero ? filledWith(context, state, terms.integer(0), leaf.cell, leaf.address, leaf.count)
               : fromBytes(context, state, std::move(part), leaf.cell, leaf.count));
  }
  return chunks;
}

} // namespace geist::engine
