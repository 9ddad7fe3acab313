#include "engine/object_calls.h"

#include "engine/effective_types.h"
#include "engine/element_bytes.h"
#include "engine/layout.h"
#include "engine/representation.h"
#include "engine/struct_bytes.h"
#include "engine/unions.h"
#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"

#include <array>
#include <fmt/core.h>
#include <numeric>

namespace geist::engine {
namespace {

using ir::Expr;
using TypeKind = ir::Type::Kind;

/// What the argument pointed to before it became a `void *`, or the elements of that. Null if it
/// is no more than bytes.
const ir::Type *objectTypeOf(const Context &context, const Expr &argument) {
  if (argument.kind == Expr::Kind::Convert && argument.operands[0]->type->is(TypeKind::Pointer) &&
      argument.type->pointee()->is(TypeKind::Void))
    return objectTypeOf(context, *argument.operands[0]);
  const ir::Type *type = argument.type->pointee();
  while (type->is(TypeKind::Array))
    type = type->element();
  const bool isObject = (type->isScalar() || type->record) && type != byteType(context) &&
                        context.program.types.sizeOf(type).value_or(0) > 0;
  return isObject ? type : nullptr;
}

/// Of a scalar: the most that its size allows.
int64_t alignmentOf(const Context &context, const ir::Type *type) {
  constexpr uint64_t strictest = 16;
  return static_cast<int64_t>(
      type->record ? type->record->alignment
                   : std::gcd(context.program.types.sizeOf(type).value_or(1), strictest));
}

class ObjectCall {
public:
  ObjectCall(Context &context, const Invocation &invocation)
      : context(context), terms(context.terms), invocation(invocation),
        name(invocation.callee->name), target(invocation.arguments[0]),
        bytes(invocation.arguments.back()), whole(Request{}.exactly(terms.real(1))) {}

  Results<Term> run(State state) {
    types[0] = typeOfOperand(state, 0);
    if (name == "memcpy" || name == "memmove")
      types[1] = typeOfOperand(state, 1);
    if (name == "realloc")
      return resize(std::move(state));
    Results<Term> results = copyOrFill(std::move(state));
    llvm::erase_if(results, [&](const With<Term> &result) {
      return !isAligned(result.state, 0) || (name != "memset" && !isAligned(result.state, 1));
    });
    return results;
  }

private:
  /// Memory that is owned as bytes stays so, whatever the pointer's type.
  const ir::Type *typeOfOperand(const State &state, size_t argument) {
    const ir::Type *type = objectTypeOf(context, *invocation.source->operands[argument]);
    if (!type || (type->record && type->record->isUnion))
      return type;
    Term address = invocation.arguments[argument];
    const bool isBytes = llvm::any_of(state.heap, [&](const Chunk &chunk) {
      return chunk.shape.is(Shape::Kind::Slice) && chunk.shape.cell == byteType(context) &&
             elementIndex(context, state, chunk, address);
    });
    return isBytes && (type->record || !context.holds(state, hasType(context, address, type)))
               ? nullptr
               : type;
  }

  [[nodiscard]] const ir::Type *typeAt(size_t argument) const { return types[argument]; }

  auto blameFor(const char *verb, size_t argument) {
    return [this, verb, argument](const State &, Kind kind, const std::string &reason) {
      return Failure{kind == Kind::Permission ? Kind::Precondition : kind,
                     invocation.range,
                     fmt::format("'{}' cannot {} the memory at '{}': {}", name, verb,
                                 ir::spell(*invocation.source->operands[argument]), reason),
                     {}};
    };
  }

  /// C wants that even for no bytes at all.
  bool isNotNull(const State &state, size_t argument) {
    return context.require(
        state, terms.distinct(invocation.arguments[argument], context.pointers.null()), [&] {
          return blameFor("use", argument)(state, Kind::Permission, "the pointer may be null");
        });
  }

  /// Clang relies on the alignment of the argument's type, also where that points to mere bytes.
  /// Objects that the call took as bytes have left their type on the path.
  bool isAligned(const State &state, size_t argument) {
    const ir::Type *type = objectTypeOf(context, *invocation.source->operands[argument]);
    if (!type || isTyped[argument])
      return true;
    Term address = invocation.arguments[argument];
    Term alignment = terms.integer(alignmentOf(context, type));
    const auto divides = [&](Term offset) {
      return terms.equal(terms.modulo(offset, alignment), terms.integer(0));
    };
    TermList reasons{terms.equal(bytes, terms.integer(0)), hasType(context, address, type),
                     divides(context.pointers.address(address))};
    if (context.holds(state, terms.disjunction(reasons)))
      return true;
    if (Term offset =
            context.escalate([&] { return offsetInBlock(context, state, address, bytes); }))
      reasons.push_back(divides(offset));
    return context.require(state, terms.disjunction(reasons), [&] {
      return blameFor("use", argument)(
          state, Kind::Pointer,
          fmt::format("it may not be aligned for a '{}'; pass it as a 'char *'", ir::spell(type)));
    });
  }

  Results<Term> copyOrFill(State state) {
    const bool isFill = name == "memset";
    if (name != "memmove" && !typeAt(0) && (isFill || !typeAt(1)))
      return byContract(std::move(state));
    if (!isNotNull(state, 0) || (!isFill && !isNotNull(state, 1)))
      return {};
    return withValue(isFill ? fill(std::move(state)) : copy(std::move(state)), target);
  }

  Results<Term> byContract(State state) {
    const unsigned before = context.lastSerial();
    Results<Term> results = callByContract(context, std::move(state), invocation);
    for (auto &[next, result] : results)
      for (const Chunk &chunk : next.heap)
        if (chunk.serial > before && chunk.shape.is(Shape::Kind::Slice) &&
            chunk.shape.cell == byteType(context) && chunk.address() == target)
          noteByteWrite(context, next, chunk);
    return results;
  }

  /// How many objects the call's bytes are. Null unless that is a whole number.
  Term countOf(const State &state, const ir::Type *type, Term extent) {
    Term size = context.sizeOf(type);
    Term isWhole = terms.equal(terms.modulo(extent, size), terms.integer(0));
    return context.escalate([&] { return context.holds(state, isWhole); })
               ? terms.quotient(extent, size)
               : nullptr;
  }

  /// The call's bytes as objects of the argument's type, if they are whole ones, or else as bytes.
  Layout layoutAt(const State &state, size_t argument, MemberChoice choose) {
    Layout layout = chooseLayout(state, argument, choose);
    isTyped[argument] = llvm::any_of(layout.leaves, [&](const Layout::Leaf &leaf) {
      return !isByte(leaf.cell) || leaf.address != invocation.arguments[argument];
    });
    return layout;
  }

  Layout chooseLayout(const State &state, size_t argument, MemberChoice choose) {
    Term address = invocation.arguments[argument];
    const ir::Type *type = typeAt(argument);
    Term count = type ? countOf(state, type, bytes) : nullptr;
    if (count && context.areEqual(state, count, terms.integer(1)))
      count = terms.integer(1);
    if (count && type->isScalar())
      return layoutOfSlice(context, address, type, count == terms.integer(1) ? nullptr : count);
    // A few structs go field by field, which keeps the values of a partly initialized one.
    const bool isMany =
        count && (!count->is(prover::Op::Number) || count->constant > mostSeparateStructs);
    if (isMany && isPlainStruct(type) && (name == "memset" || hasOneType()))
      return layoutOfSlice(context, address, type, count);
    if (count && count->is(prover::Op::Number) && count->constant > 0)
      if (auto layout = layoutOf(context, address, type,
                                 count->constant.toInt64().value_or(INT64_MAX), choose);
          layout && !layout->leaves.empty() &&
          (!layout->hasBitFields || name == "memset" || hasOneType()))
        return std::move(*layout);
    return layoutOfSlice(context, address, byteType(context), bytes);
  }

  /// Unions as they stand in the heap. `members` gets the choice for each.
  Layout currentLayout(const State &state, size_t argument,
                       std::vector<const ir::Field *> &members) {
    return layoutAt(state, argument, [&](Term address, const ir::Record &record) {
      // Only with a provenance of its own does a member stand for all of the union.
      const ir::Field *member = context.options.subobjectProvenance && context.options.provenance
                                    ? activeMember(context, state, address, record)
                                    : nullptr;
      return members.emplace_back(member);
    });
  }

  States fill(State state) {
    const Layout layout = layoutAt(state, 0, nullptr);
    return then(takeLeaves(context, std::move(state), layout, whole, false, blameFor("write", 0)),
                [&](State rest, const Chunks &) {
                  Chunks filled;
                  for (const Layout::Leaf &leaf : layout.leaves)
                    filled.push_back(filledWith(context, rest, invocation.arguments[1], leaf.cell,
                                                leaf.address, leaf.count));
                  return store(std::move(rest), std::move(filled));
                });
  }

  States store(State state, Chunks chunks) {
    if (chunks.size() == 1 && chunks[0].shape.is(Shape::Kind::Slice) &&
        chunks[0].shape.cell == byteType(context))
      noteByteWrite(context, state, chunks[0]);
    gainAll(context, state, std::move(chunks), terms.real(1), invocation.range);
    return just(std::move(state));
  }

  States copy(State state) {
    std::vector<const ir::Field *> members;
    const Layout from = currentLayout(state, 1, members);
    const Layout to = layoutAt(state, 0, nullptr);
    const std::optional<Layout> like =
        hasOneType() ? std::optional(layoutLike(state, members)) : std::nullopt;
    const auto read = [&](State current) {
      Results<Chunks> sources =
          takeLeaves(context, std::move(current), from, Request{}, false, blameFor("read", 1));
      for (auto &[rest, chunks] : sources)
        for (const Chunk &chunk : chunks)
          if (!context.isDummy(chunk.fraction))
            insertChunk(context, rest, chunk);
      return sources;
    };
    const auto clear = [&](State current) {
      return statesOf(
          takeLeaves(context, std::move(current), to, whole, false, blameFor("write", 0)));
    };
    const auto write = [&](State current, const Chunks &sources) {
      Chunks copies = like ? sameValues(current, sources, *like, to)
                           : splitBytes(context, current,
                                        joinBytes(context, current, target, from, sources), to);
      return store(std::move(current), std::move(copies));
    };
    // With the target set aside, a source that overlaps it is missing.
    if (name == "memcpy")
      return then(then(clear(std::move(state)), read), write);
    return then(read(std::move(state)), [&](State current, const Chunks &sources) {
      auto cleared = context.attempt([&] { return clear(current); });
      return then(cleared ? std::move(*cleared) : then(byOverlap(std::move(current)), clear),
                  [&](State rest) { return write(std::move(rest), sources); });
    });
  }

  /// Which chunks the target lies in may depend on whether it overlaps the source.
  States byOverlap(State state) {
    Term to = context.pointers.address(target);
    Term from = context.pointers.address(invocation.arguments[1]);
    return then(statesOf(context.branch(std::move(state), terms.less(to, terms.add(from, bytes)))),
                [&](State side) {
                  return statesOf(
                      context.branch(std::move(side), terms.less(from, terms.add(to, bytes))));
                });
  }

  bool hasOneType() {
    const ir::Type *one = typeAt(0);
    const ir::Type *other = typeAt(1);
    return one && other &&
           (one == other || (one->is(TypeKind::Pointer) && other->is(TypeKind::Pointer)));
  }

  /// The target's unions get the active members of the source's.
  Layout layoutLike(const State &state, llvm::ArrayRef<const ir::Field *> members) {
    size_t next = 0;
    return layoutAt(state, 0, [&](Term, const ir::Record &) {
      return next < members.size() ? members[next++] : nullptr;
    });
  }

  Chunks sameValues(State &state, const Chunks &sources, const Layout &to, const Layout &cleared) {
    Chunks copies;
    for (const auto &[leaf, source] : llvm::zip(to.leaves, sources)) {
      Chunk &made = copies.emplace_back(source);
      made.arguments[0] = leaf.address;
      if (leaf.cell->is(TypeKind::Opaque)) // A copy of a mutex is no mutex.
        made = unknownMemory(context, state, leaf.cell, leaf.address, leaf.count);
    }
    // A member that has become active brings the padding of its structs.
    for (const Chunk &padding : to.paddings)
      if (llvm::none_of(cleared.paddings, [&](const Chunk &kept) {
            return kept.address() == padding.address() &&
                   kept.shape.predicate == padding.shape.predicate;
          }))
        copies.push_back(padding);
    return copies;
  }

  Results<Term> resize(State state) {
    const ir::Type *cell = typeAt(0);
    Term count = cell && ((cell->isScalar() && !cell->is(TypeKind::Opaque)) || isPlainStruct(cell))
                     ? countOf(state, cell, bytes)
                     : nullptr;
    if (!count) {
      cell = byteType(context);
      count = bytes;
    }
    if (!context.require(state, terms.less(terms.integer(0), bytes), [&] {
          return blameFor("resize", 0)(state, Kind::Permission, "the new size may be 0");
        }))
      return {};
    Term isNull = terms.equal(target, context.pointers.null());
    return then(context.branch(std::move(state), isNull), [&](State side, bool null) {
      State failed = side;
      context.record(failed, {Event::Kind::Remark, invocation.range, nullptr,
                              "on the path where 'realloc' returns null"});
      Results<Term> results =
          null ? allocate(std::move(side), cell, count, std::nullopt)
               : then(release(std::move(side), cell), [&](State rest, const Chunk &old) {
                   return allocate(std::move(rest), cell, count, old);
                 });
      if (!results.empty())
        results.push_back({std::move(failed), context.pointers.null()});
      return results;
    });
  }

  Results<Chunk> release(State state, const ir::Type *cell) {
    const auto blame = blameFor("resize", 0);
    const Request block{preludeShape(context, "malloc_block"), {target, nullptr}};
    return then(take(context, std::move(state), block.exactly(whole.fraction), blame),
                [&](State rest, const Chunk &taken) -> Results<Chunk> {
                  Term count = countOf(rest, cell, taken.value());
                  if (!count) {
                    context.fail(rest, [&] {
                      return blame(rest, Kind::Permission,
                                   "its size may not be a whole number of elements");
                    });
                    return {};
                  }
                  return then(takeLeaves(context, std::move(rest),
                                         layoutOfSlice(context, target, cell, count), whole, false,
                                         blame),
                              [&](State freed, const Chunks &chunks) {
                                for (const Chunk &chunk : {taken, chunks[0]})
                                  context.record(freed, {Event::Kind::GaveUp, invocation.range,
                                                         nullptr, "to 'realloc'", chunk});
                                return just(std::move(freed), chunks[0]);
                              });
                });
  }

  Results<Term> allocate(State state, const ir::Type *cell, Term count, std::optional<Chunk> old) {
    Term pointer = terms.fresh("realloc(...)", context.vocabulary.pointerSort());
    context.assume(state, terms.distinct(pointer, context.pointers.null()));
    context.addRegion(state, pointer, bytes);
    Term kept = old ? old->count() : terms.integer(0);
    Term grows = terms.less(kept, count);
    return then(context.branch(std::move(state), grows), [&](State side, bool isLonger) {
      Chunks chunks{{preludeShape(context, "malloc_block"), nullptr, {pointer, bytes}}};
      if (isLonger)
        chunks.push_back(
            unknownMemory(context, side, cell,
                          context.pointers.add(pointer, terms.multiply(kept, context.sizeOf(cell))),
                          terms.subtract(count, kept)));
      if (old)
        chunks.push_back({old->shape, nullptr,
                          isLonger
                              ? TermList{pointer, kept, old->value()}
                              : TermList{pointer, count, context.lists.take(count, old->value())}});
      gainAll(context, side, std::move(chunks), terms.real(1), invocation.range);
      return just(std::move(side), pointer);
    });
  }

  Context &context;
  prover::Terms &terms;
  const Invocation &invocation;
  const std::string &name;
  Term target;
  Term bytes;
  Request whole;
  std::array<const ir::Type *, 2> types{}; ///< Of the target and the source. Null for bytes.
  std::array<bool, 2> isTyped{};           ///< Whether the call takes that memory as objects.
};

} // namespace

bool worksOnObjects(const ir::Function &function) {
  return llvm::is_contained({"memcpy", "memmove", "memset", "realloc"}, function.name);
}

Results<Term> callOnObjects(Context &context, State state, const Invocation &invocation) {
  return ObjectCall(context, invocation).run(std::move(state));
}

} // namespace geist::engine
