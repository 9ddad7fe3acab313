#include "engine/memory.h"

#include "engine/arithmetic.h"
#include "engine/array_values.h"
#include "engine/tracked.h"
#include "engine/unions.h"
#include "ir/aggregates.h"
#include "ir/tracking.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using TypeKind = ir::Type::Kind;
using Extras = Object::Extras;

/// Up to this length an uninitialized array has a value for each element, so that writing them
/// all is seen to initialize it.
constexpr uint64_t mostNamedElements = 16;
constexpr size_t mostSeparateRows = 8;

Term countOf(Context &context, uint64_t count) {
  return context.terms.integer(static_cast<int64_t>(count));
}

Object partOf(const Object &whole, Term address, const ir::Type *type) {
  return {address, type, whole.range, whole.fraction,
          whole.extras == Extras::None ? Extras::None : Extras::All};
}

bool isModelled(Context &context, const Object &object) {
  const ir::Type *type = ir::innermost(object.type);
  if (type != object.type && type->record && type->record->size == 0)
    context.rejectUnsupported(object.range, "an array of empty structs");
  else if (type->is(TypeKind::Unsupported))
    context.rejectUnsupported(object.range, type->name);
  else if (!type->isScalar() && !(type->is(TypeKind::Record) && type->record->size))
    context.rejectUnsupported(object.range, "an object of type '" + ir::spell(type) + "'");
  else
    return context.spend();
  return false;
}

/// As in VeriFast, a struct with ghost fields has no such chunk.
bool ownsPadding(const Object &object) {
  return object.extras == Extras::All && !object.type->record->isPacked &&
         llvm::none_of(object.type->record->fields,
                       [](const ir::Field *field) { return field->isGhost; });
}

Shape paddingOf(Context &context, const ir::Record &record) {
  return Shape::ofPredicate(context.vocabulary.predicate(*record.padding), 1);
}

void gain(Context &context, State &state, const Object &object, const Shape &shape,
          TermList arguments) {
  gainChunk(context, state,
            {shape, object.fraction ? object.fraction : context.terms.real(1), std::move(arguments),
             object.range});
}

void gainEmptySet(Context &context, State &state, const Object &object, const ir::Field &field) {
  Chunk set = emptySet(context, field, object.address);
  gain(context, state, object, set.shape, std::move(set.arguments));
}

Term unknownElements(Context &context, const ir::Type *array) {
  Sort option = context.lists.optionOf(context.vocabulary.sort(ir::innermost(array)));
  if (ir::flatCount(array) > mostNamedElements)
    return context.terms.fresh("_", context.lists.listOf(option));
  TermList elements;
  for (uint64_t i = 0; i < ir::flatCount(array); ++i)
    elements.push_back(context.terms.fresh("_", option));
  return context.lists.of(option, elements);
}

/// Only provenance tells two empty members apart, and so their ghost fields and sets.
void checkEmptyMember(Context &context, const ir::Field &member, Range range) {
  const ir::Record *record = member.type->record;
  if (record && record->size == 0 &&
      !(context.options.provenance && context.options.subobjectProvenance) &&
      llvm::any_of(record->fields, [](const ir::Field *field) { return field->isGhost; }))
    context.rejectUnsupported(range, "an empty member with ghost fields or sets of sources, under "
                                     "'no-provenance' or 'no-subobject-provenance'");
}

void produceRecord(Context &context, State &state, const Object &object, Term value) {
  const ir::Record &record = *object.type->record;
  for (const ir::Field *field : record.fields) {
    Term address = context.vocabulary.fieldAddress(*field, object.address);
    checkEmptyMember(context, *field, object.range);
    if (!field->isGhost)
      produceObject(context, state, partOf(object, address, field->type),
                    value ? context.vocabulary.extract(*field, value) : nullptr);
    else if (object.extras == Extras::None)
      continue;
    else if (ir::isSourceSet(*field))
      gainEmptySet(context, state, object, *field);
    else
      gain(context, state, object, Shape::ofCell(field->type, false, field),
           {address, context.terms.fresh(field->name, context.vocabulary.sort(field->type))});
  }
  if (ownsPadding(object))
    gain(context, state, object, paddingOf(context, record), {object.address});
}

/// Proofs that were written for VeriFast join the rows that a local's initializer lists.
void produceRows(Context &context, State &state, const Object &array, llvm::ArrayRef<Term> rows) {
  const ir::Type *row = array.type->element();
  Term next = array.address;
  for (Term values : rows) {
    produceObject(context, state, partOf(array, next, row), values);
    next = context.pointers.add(next, context.sizeOf(row));
  }
  const ir::Type *cell = ir::innermost(row);
  if (const uint64_t rest = (array.type->count - rows.size()) * ir::flatCount(row))
    gain(context, state, array, Shape::ofSlice(cell, false),
         {next, countOf(context, rest),
          repeated(context, countOf(context, rest), zeroObject(context, cell))});
  context.addRegion(state, array.address, context.sizeOf(array.type));
}

/// Takes an object apart, one chunk after another, all with the fraction of the first.
class Taker {
public:
  Taker(Context &context, const Request &amount, bool needsValue, Blame blame)
      : context(context), amount(amount), needsValue(needsValue), blame(blame) {}

  Results<Contents> run(State state, Contents sofar, const Object &object) {
    if (!isModelled(context, object))
      return {};
    const ir::Type *type = object.type;
    if (type->record && type->record->isUnion)
      return wholeUnion(std::move(state), sofar, object);
    if (type->isScalar())
      return chunk(std::move(state), std::move(sofar),
                   Request::forCell(Shape::ofCell(type, !needsValue), object.address));
    if (ir::flatCount(type) == 0) {
      sofar.value = context.lists.nil(context.vocabulary.sort(ir::innermost(type)));
      return just(std::move(state), std::move(sofar));
    }
    if (type->is(TypeKind::Array))
      return chunk(std::move(state), std::move(sofar),
                   {Shape::ofSlice(ir::innermost(type), !needsValue),
                    {object.address, countOf(context, ir::flatCount(type)), nullptr}});
    Results<Gathered> results =
        addFields(just(std::move(state), Gathered{std::move(sofar), {}}), object);
    return then(std::move(results), [&](State rest, Gathered gathered) {
      gathered.contents.value = needsValue ? assemble(type, gathered.values) : nullptr;
      return just(std::move(rest), std::move(gathered.contents));
    });
  }

private:
  struct Gathered {
    Contents contents;
    TermList values;
  };

  Term assemble(const ir::Type *type, llvm::ArrayRef<Term> values) {

    return context.terms.apply(context.vocabulary.recordConstructor(*type->record), values);
  }

  Results<Contents> wholeUnion(State state, const Contents &sofar, const Object &object) {
    const Request share = sofar.fraction && amount.amount == Request::Amount::Any
                              ? amount.exactly(sofar.fraction)
                              : amount;
    Results<Contents> results =
        takeUnion(context, std::move(state), object, share, needsValue, blame);
    for (auto &[rest, contents] : results) {
      contents.chunks.insert(contents.chunks.begin(), sofar.chunks.begin(), sofar.chunks.end());
      if (sofar.fraction)
        contents.fraction =
            context.isDummy(contents.fraction) && contents.fraction != sofar.fraction
                ? context.dummyFraction(rest)
                : sofar.fraction;
    }
    return results;
  }

  Results<Gathered> addPart(Results<Gathered> results, const Object &part) {
    return then(std::move(results), [&](State state, Gathered gathered) {
      return then(run(std::move(state), std::move(gathered.contents), part),
                  [&](State rest, Contents contents) {
                    TermList values = gathered.values;
                    values.push_back(contents.value);
                    return just(std::move(rest), Gathered{std::move(contents), std::move(values)});
                  });
    });
  }

  Results<Gathered> addExtra(Results<Gathered> results, const Request &request) {
    return then(std::move(results), [&](State state, Gathered gathered) {
      return then(chunk(std::move(state), std::move(gathered.contents), request),
                  [&](State rest, Contents contents) {
                    return just(std::move(rest), Gathered{std::move(contents), gathered.values});
                  });
    });
  }

  Results<Gathered> exposeUnlinked(Results<Gathered> results, const ir::Field &field, Term object) {
    return then(std::move(results), [&](State state, const Gathered &gathered) {
      return withValue(requireUnlinked(context, std::move(state), field, object, blame), gathered);
    });
  }

  Results<Gathered> addEmptySet(Results<Gathered> results, const ir::Field &field, Term target) {
    const Chunk empty = emptySet(context, field, target);
    results = addExtra(std::move(results), {empty.shape, {target, nullptr}});
    llvm::erase_if(results, [&](const With<Gathered> &result) {
      return !requireEmpty(context, result.state, field, result.value.contents.chunks.back(),
                           blame);
    });
    return results;
  }

  Results<Gathered> addFields(Results<Gathered> results, const Object &object) {
    for (const ir::Field *field : object.type->record->fields) {
      Term address = context.vocabulary.fieldAddress(*field, object.address);
      if (field->isGhost && object.extras == Extras::None)
        continue;
      if (field->isTracked)
        results = exposeUnlinked(std::move(results), *field, object.address);
      if (!field->isGhost)
        results = addPart(std::move(results), partOf(object, address, field->type));
      else if (ir::isSourceSet(*field))
        results = addEmptySet(std::move(results), *field, object.address);
      else
        results = addExtra(std::move(results),
                           Request::forCell(Shape::ofCell(field->type, false, field), address));
    }
    if (ownsPadding(object))
      results = addExtra(std::move(results),
                         {paddingOf(context, *object.type->record), {object.address}});
    return results;
  }

  Results<Contents> chunk(State state, Contents sofar, Request request) {
    request.amount = amount.amount;
    request.fraction = amount.fraction;
    if (sofar.fraction && amount.amount == Request::Amount::Any)
      request = request.exactly(sofar.fraction);

    Results<Chunk> outcomes = take(context, std::move(state), request, blame);
    const bool isOnlyOutcome = outcomes.size() == 1;
    return then(std::move(outcomes), [&](State rest, Chunk taken) {
      Contents contents = isOnlyOutcome ? std::exchange(sofar, {}) : sofar;
      contents.value = needsValue && taken.shape.isMemory() ? taken.value() : nullptr;
      if (!contents.fraction)
        contents.fraction = taken.fraction;
      else if (context.isDummy(taken.fraction) && taken.fraction != contents.fraction)
        contents.fraction = context.dummyFraction(rest);
      contents.chunks.push_back(std::move(taken));
      return just(std::move(rest), std::move(contents));
    });
  }

  Context &context;
  const Request &amount;
  bool needsValue;
  Blame blame;
};

} // namespace

void produceObject(Context &context, State &state, const Object &object, Term value) {
  if (!isModelled(context, object))
    return;
  const ir::Type *type = object.type;
  if (type->record && type->record->isUnion)
    return produceUnion(context, state, object, value);
  if (type->is(TypeKind::Record))
    return produceRecord(context, state, object, value);
  if (type->isScalar())
    return gain(
        context, state, object, Shape::ofCell(type, !value),
        {object.address,
         value ? value
               : context.terms.fresh("_", context.lists.optionOf(context.vocabulary.sort(type)))});
  if (ir::flatCount(type) != 0)
    gain(context, state, object, Shape::ofSlice(ir::innermost(type), !value),
         {object.address, countOf(context, ir::flatCount(type)),
          value ? value : unknownElements(context, type)});
}

void produceZeroPadded(Context &context, State &state, const Object &object,
                       llvm::ArrayRef<Term> first) {
  if (object.type->element()->is(TypeKind::Array) && object.fraction == context.terms.real(1) &&
      first.size() > 1 && first.size() <= mostSeparateRows &&
      zeroObject(context, ir::innermost(object.type)))
    produceRows(context, state, object, first);
  else if (Term values = arrayValue(context, object.type, first))
    produceObject(context, state, object, values);
  else
    context.rejectUnsupported(object.range, "a zeroed '" + ir::spell(object.type->element()) + "'");
}

Results<Contents> takeObject(Context &context, State state, const Object &object,
                             const Request &amount, bool needsValue, Blame blame) {
  Results<Contents> results =
      Taker(context, amount, needsValue, blame).run(std::move(state), {}, object);
  for (auto &[rest, contents] : results)
    contents.fraction = contents.fraction ? contents.fraction : context.terms.real(1);
  return results;
}

} // namespace geist::engine
