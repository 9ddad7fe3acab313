#include "engine/unions.h"

#include "engine/arithmetic.h"
#include "engine/array_values.h"
#include "engine/effective_types.h"
#include "engine/explain.h"
#include "engine/layout.h"
#include "engine/representation.h"
#include "engine/struct_bytes.h"
#include "ir/aggregates.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ExprKind = ir::Expr::Kind;
using Members = llvm::SmallVector<const ir::Field *, 2>;

/// Without a provenance of its own, a member cannot be told from an object of its type, and so
/// stands for its own bytes alone.
bool standsForAll(const Context &context) {
  return context.options.subobjectProvenance && context.options.provenance;
}

std::optional<Layout> layoutOfMember(Context &context, const State &state, const ir::Field &member,
                                     Term address, Range range) {
  std::optional<Layout> layout =
      layoutOf(context, context.vocabulary.fieldAddress(member, address), member.type);
  if (!layout || !layout->isBytewise()) {
    context.fail(state, [&] {
      return unsupported(range, "a member of a union that is empty or very large, or has ghost "
                                "fields or bit-fields");
    });
    return std::nullopt;
  }
  if (standsForAll(context))
    layout->size = context.sizeOf(typeOf(*member.parent));
  return layout;
}

/// The decay of the array in `a[i]`, or else null. Clang sees the union in `u.a[i]`, but not in
/// `*(u.a + i)`.
const ir::Expr *subscriptedBy(const ir::Expr &place) {
  if (place.kind != ExprKind::Dereference || !place.flag ||
      place.operands[0]->kind != ExprKind::PointerAdd)
    return nullptr;
  const ir::Expr *array = place.operands[0]->operands[0];
  return array->kind == ExprKind::AddressOf && array->operands[0]->type->is(ir::Type::Kind::Array)
             ? array
             : nullptr;
}

/// The place of which this one names a member or an element, or else null.
const ir::Expr *enclosing(const ir::Expr &place) {
  const ir::Expr *step = place.kind == ExprKind::Member ? &place : subscriptedBy(place);
  return step ? step->operands[0] : nullptr;
}

/// Innermost first.
void collectMembers(const ir::Expr &place, Members &members) {
  for (const ir::Expr *part = &place; part; part = enclosing(*part))
    if (part->kind == ExprKind::Member && part->field->parent->isUnion)
      members.push_back(part->field);
}

/// Null if a pointer leads to the place.
const ir::Variable *variableAround(const ir::Expr &place) {
  const ir::Expr *outer = enclosing(place);
  return outer ? variableAround(*outer) : place.variable;
}

/// Whether the place is in a local to which the function's C code never makes a pointer.
bool isOnlyNamed(const Context &context, const ir::Expr &place) {
  const ir::Variable *variable = variableAround(place);
  if (!variable || variable->isGlobal)
    return false;
  int pointers = 0;
  const auto pointsToIt = [&](const ir::Expr *part) {
    return part && !part->isGhost && part->kind == ExprKind::AddressOf &&
           variableAround(*part->operands[0]) == variable;
  };
  ir::walk(
      *context.function.body, [](const ir::Stmt &) {},
      [&](const ir::Expr &part) {
        pointers += (pointsToIt(&part) ? 1 : 0) - (pointsToIt(subscriptedBy(part)) ? 1 : 0);
      });
  return pointers == 0;
}

/// A write to a part of a member makes all of it active. A pointer could then read the rest, and
/// the optimizer would not connect that with a store through a pointer to the earlier member.
bool mustForgetRest(Context &context, const State &state, const ir::Expr &place,
                    const ir::Field &member, Term address) {
  const auto isTyped = [](const ir::Type *part) { return part->isScalar() && !isByte(part); };
  return context.program.types.target().strictAliasing && standsForAll(context) &&
         place.field != &member && ir::hasPart(member.type, isTyped) &&
         !isOnlyNamed(context, place) && !isByteWritten(context, state, address);
}

States forgetBytes(Context &context, State state, const ir::Record &record, Term address,
                   const Request &amount, Blame blame) {
  const Layout bytes =
      layoutOfSlice(context, address, byteType(context), context.sizeOf(typeOf(record)));
  return then(takeLeaves(context, std::move(state), bytes, amount, true, blame),
              [&](State rest, const Chunks &taken) {
                gainAll(context, rest,
                        {unknownMemory(context, rest, byteType(context), address, bytes.size)},
                        taken.front().fraction, taken.front().origin);
                return just(std::move(rest));
              });
}

Term parentOf(Context &context, Term address) {
  Term base = context.pointers.split(address).base;
  return context.vocabulary.fieldOf(base) ? base : nullptr;
}

Term bytesOfValue(Context &context, const Object &object, Term value) {
  return context.vocabulary.builtin(
      "bytes of " + labelOf(context, *object.type->record), {value},
      context.lists.listOf(context.lists.optionOf(context.terms.intSort())));
}

Term valueOfBytes(Context &context, const Object &object, Term bytes) {
  return context.vocabulary.builtin("union " + labelOf(context, *object.type->record), {bytes},
                                    context.vocabulary.sort(object.type));
}

Object memberOf(Context &context, const Object &object, const ir::Field &member) {
  return {context.vocabulary.fieldAddress(member, object.address), member.type, object.range,
          object.fraction, Object::Extras::All};
}

/// The member that the term shows a union's value to be made of, with its value.
std::pair<const ir::Field *, Term> contentOf(Context &context, const Object &object, Term value) {
  for (const ir::Field *member : object.type->record->fields) {
    if (member->type->is(ir::Type::Kind::Unsupported))
      break;
    if (value->operands.size() == 1 &&
        value->operands[0]->sort == context.vocabulary.sort(member->type) &&
        value == unionWith(context, *member, value->operands[0]))
      return {member, value->operands[0]};
  }
  return {};
}

Results<Contents> takeAsBytes(Context &context, State state, const Object &object,
                              const Request &amount, bool needsValue, Blame blame) {
  const Layout layout =
      layoutOfSlice(context, object.address, byteType(context), context.sizeOf(object.type));
  return then(
      takeLeaves(context, std::move(state), layout, amount, true, blame),
      [&](State rest, const Chunks &chunks) -> Results<Contents> {
        if (!context.require(rest, hasType(context, object.address, object.type), [&] {
              return blame(rest, Kind::Pointer, "these bytes are not known to be such a union");
            }))
          return {};
        Chunk bytes = chunks.front();
        convertValues(context, bytes, true);
        Term value = needsValue ? valueOfBytes(context, object, bytes.value()) : nullptr;
        if (value)
          context.assume(rest,
                         context.terms.equal(bytesOfValue(context, object, value), bytes.value()));
        return just(std::move(rest), Contents{value, bytes.fraction, chunks});
      });
}

} // namespace

const ir::Field *activeMember(Context &context, const State &state, Term address,
                              const ir::Record &record) {
  for (const Chunk &chunk : llvm::reverse(state.heap)) {
    if (!chunk.shape.isMemory())
      continue;
    for (Term part = parentOf(context, chunk.address()); part;
         part = parentOf(context, part->operands[0]))
      if (const ir::Field *field = context.vocabulary.fieldOf(part);
          field->parent == &record && isSameAddress(context, state, part->operands[0], address))
        return field;
  }
  return nullptr;
}

States deactivate(Context &context, State state, const ir::Field &member, Term address, Range range,
                  Blame blame) {
  const std::optional<Layout> layout = layoutOfMember(context, state, member, address, range);
  if (!layout)
    return {};
  return then(takeLeaves(context, std::move(state), *layout, Request{}, true, blame),
              [&](State rest, const Chunks &chunks) {
                const Chunk bytes = joinBytes(context, rest, address, *layout, chunks);
                if (standsForAll(context))
                  assumeType(context, rest, address, typeOf(*member.parent));
                gainAll(context, rest, {bytes}, chunks.front().fraction, chunks.front().origin);
                return just(std::move(rest));
              });
}

States activate(Context &context, State state, const ir::Field &member, Term address,
                const Request &amount, Range range, Blame blame) {
  const std::optional<Layout> layout = layoutOfMember(context, state, member, address, range);
  if (!layout)
    return {};
  const Layout bytes = layoutOfSlice(context, address, byteType(context), layout->size);
  return then(
      takeLeaves(context, std::move(state), bytes, amount, true, blame),
      [&](State rest, const Chunks &taken) -> States {
        if (!context.require(rest, hasType(context, address, typeOf(*member.parent)), [&] {
              return blame(rest, Kind::Pointer, "these bytes are not known to be such a union");
            }))
          return {};
        Chunks chunks = splitBytes(context, rest, taken.front(), *layout);
        llvm::append_range(chunks, layout->paddings);
        gainAll(context, rest, std::move(chunks), taken.front().fraction, taken.front().origin);
        return just(std::move(rest));
      });
}

bool namesUnionMember(const ir::Expr &place) {
  Members members;
  collectMembers(place, members);
  return !members.empty();
}

States activateNamed(Context &context, State state, const ir::Expr &place, Term address,
                     const Request &amount, Blame blame) {
  Members named;
  collectMembers(place, named);
  TermList path;
  for (Term part = parentOf(context, address); part && path.size() < named.size();
       part = parentOf(context, part->operands[0]))
    if (context.vocabulary.fieldOf(part) == named[path.size()])
      path.push_back(part);
  States states = just(std::move(state));
  for (Term part : llvm::reverse(path))
    states = then(std::move(states), [&](State current) {
      const ir::Field &member = *context.vocabulary.fieldOf(part);
      Term whole = part->operands[0];
      if (activeMember(context, current, whole, *member.parent) == &member)
        return just(std::move(current));
      // The member may be active inside a predicate.
      Request inside = Request::forCell(Shape::ofCell(place.type, true), address);
      inside.acceptsSlice = true;
      if (place.type->isScalar() && tryLocate(context, current, inside))
        return just(std::move(current));
      const bool isWrite = amount.amount != Request::Amount::Any;
      return then(
          isWrite && mustForgetRest(context, current, place, member, whole)
              ? forgetBytes(context, std::move(current), *member.parent, whole, amount, blame)
              : just(std::move(current)),
          [&](State next) {
            return activate(context, std::move(next), member, whole, amount, place.range, blame);
          });
    });
  return states;
}

Term unionWith(Context &context, const ir::Field &member, Term value) {
  const auto index = llvm::find(member.parent->fields, &member) - member.parent->fields.begin();
  return context.vocabulary.builtin(
      fmt::format("union {} of member {}", labelOf(context, *member.parent), index), {value},
      context.vocabulary.sort(typeOf(*member.parent)));
}

Term zeroOfUnion(Context &context, const ir::Record &record) {
  Term zero = record.fields.empty() ? nullptr : zeroObject(context, record.fields.front()->type);
  return zero ? unionWith(context, *record.fields.front(), zero) : nullptr;
}

void produceUnion(Context &context, State &state, const Object &object, Term value) {
  prover::Terms &terms = context.terms;
  assumeType(context, state, object.address, object.type);
  context.addRegion(state, object.address, context.sizeOf(object.type));
  Term start = terms.integer(0);
  const auto [member, content] =
      value ? contentOf(context, object, value) : std::pair<const ir::Field *, Term>();
  if (member) {
    if (!layoutOfMember(context, state, *member, object.address, object.range))
      return;
    produceObject(context, state, memberOf(context, object, *member), content);
    if (standsForAll(context))
      return;
    start = context.sizeOf(member->type);
  }
  Chunk bytes =
      unknownMemory(context, state, byteType(context), context.pointers.add(object.address, start),
                    terms.subtract(context.sizeOf(object.type), start));
  if (value && !member) {
    bytes.arguments.back() = bytesOfValue(context, object, value);
    context.assume(state, terms.equal(valueOfBytes(context, object, bytes.value()), value));
  }
  gainAll(context, state, {bytes}, object.fraction ? object.fraction : terms.real(1), object.range);
}

Results<Contents> takeUnion(Context &context, State state, const Object &object,
                            const Request &amount, bool needsValue, Blame blame) {
  const ir::Field *member = standsForAll(context)
                                ? activeMember(context, state, object.address, *object.type->record)
                                : nullptr;
  // A member that is partly uninitialized has no value, but its bytes have.
  auto taken = member ? context.attempt([&] {
    return takeObject(context, state, memberOf(context, object, *member), amount, needsValue,
                      blame);
  })
                      : std::nullopt;
  if (!taken)
    return takeAsBytes(context, std::move(state), object, amount, needsValue, blame);
  for (auto &[rest, contents] : *taken)
    if (Term content = contents.value) {
      contents.value = unionWith(context, *member, content);
      context.assume(
          rest, context.terms.equal(context.vocabulary.extract(*member, contents.value), content));
    }
  return std::move(*taken);
}

} // namespace geist::engine
