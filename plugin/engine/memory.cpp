#include "engine/memory.h"

#include "engine/arithmetic.h"
#include "engine/unions.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using TypeKind = ir::Type::Kind;
using Extras = Object::Extras;

/// An array of structs or arrays is owned element by element.
constexpr uint64_t mostElementObjects = 256;
/// Up to this length an uninitialized array has a value for each element, so that writing them
/// all is seen to initialize it.
constexpr uint64_t mostNamedElements = 16;

Term countOf(Context &context, uint64_t count) {
  return context.terms.integer(static_cast<int64_t>(count));
}

Object partOf(const Object &whole, Term address, const ir::Type *type) {
  return {address, type, whole.range, whole.fraction,
          whole.extras == Extras::None ? Extras::None : Extras::All};
}

Object elementOf(Context &context, const Object &array, uint64_t index) {
  const ir::Type *element = array.type->element();
  Term bytes = context.terms.multiply(countOf(context, index), context.sizeOf(element));
  return partOf(array, context.pointers.add(array.address, bytes), element);
}

bool isModelled(Context &context, const Object &object) {
  const ir::Type *type = object.type;
  const bool isObjectArray = type->is(TypeKind::Array) && !type->element()->isScalar();
  if (isObjectArray && type->count > mostElementObjects)
    context.rejectUnsupported(
        object.range,
        fmt::format("an array of more than {} structs or arrays", mostElementObjects));
  else if (type->is(TypeKind::Unsupported))
    context.rejectUnsupported(object.range, type->name);
  else if (!type->isScalar() && !type->is(TypeKind::Array) &&
           !(type->is(TypeKind::Record) && type->record->size))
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

Term unknownElements(Context &context, const ir::Type *array) {
  Sort option = context.lists.optionOf(context.vocabulary.sort(array->element()));
  if (array->count > mostNamedElements)
    return context.terms.fresh("_", context.lists.listOf(option));
  TermList elements;
  for (uint64_t i = 0; i < array->count; ++i)
    elements.push_back(context.terms.fresh("_", option));
  return context.lists.of(option, elements);
}

void produceRecord(Context &context, State &state, const Object &object, Term value) {
  const ir::Record &record = *object.type->record;
  for (const ir::Field *field : record.fields) {
    Term address = context.vocabulary.fieldAddress(*field, object.address);
    if (!field->isGhost)
      produceObject(context, state, partOf(object, address, field->type),
                    value ? context.vocabulary.extract(*field, value) : nullptr);
    else if (object.extras != Extras::None)
      gain(context, state, object, Shape::ofCell(field->type, false, field),
           {address, context.terms.fresh(field->name, context.vocabulary.sort(field->type))});
  }
  if (ownsPadding(object))
    gain(context, state, object, paddingOf(context, record), {object.address});
}

Term elementValue(Context &context, Term list, uint64_t index) {
  Term rest = list;
  for (uint64_t skipped = 0;
       rest->symbol && rest->symbol->kind == prover::Symbol::Kind::Constructor &&
       !rest->operands.empty();
       ++skipped) {
    if (skipped == index)
      return rest->operands[0];
    rest = rest->operands[1];
  }
  return context.lists.nth(countOf(context, index), list);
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
    if (type->is(TypeKind::Array) && type->element()->isScalar())
      return chunk(std::move(state), std::move(sofar),
                   {Shape::ofSlice(type->element(), !needsValue),
                    {object.address, countOf(context, type->count), nullptr}});
    Results<Gathered> results = just(std::move(state), Gathered{std::move(sofar), {}});
    if (type->is(TypeKind::Array))
      for (uint64_t i = 0; i < type->count; ++i)
        results = addPart(std::move(results), elementOf(context, object, i));
    else
      results = addFields(std::move(results), object);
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
    if (type->is(TypeKind::Array))
      return context.lists.of(context.vocabulary.sort(type->element()), values);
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

  Results<Gathered> addFields(Results<Gathered> results, const Object &object) {
    for (const ir::Field *field : object.type->record->fields) {
      Term address = context.vocabulary.fieldAddress(*field, object.address);
      if (!field->isGhost)
        results = addPart(std::move(results), partOf(object, address, field->type));
      else if (object.extras != Extras::None)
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
  if (type->element()->isScalar())
    return gain(context, state, object, Shape::ofSlice(type->element(), !value),
                {object.address, countOf(context, type->count),
                 value ? value : unknownElements(context, type)});

  for (uint64_t i = 0; i < type->count; ++i)
    produceObject(context, state, elementOf(context, object, i),
                  value ? elementValue(context, value, i) : nullptr);
  context.addRegion(state, object.address, context.sizeOf(type));
}

void produceZeroPadded(Context &context, State &state, const Object &object,
                       llvm::ArrayRef<Term> first) {
  const ir::Type *element = object.type->element();
  Term zero = zeroOf(context, element);
  if (!zero)
    return context.rejectUnsupported(object.range, "a zeroed '" + ir::spell(element) + "'");
  const uint64_t rest = object.type->count - first.size();
  Term values = context.lists.nil(zero->sort);
  if (rest <= longestSpeltArray) {
    values = context.lists.of(zero->sort, TermList(rest, zero));
  } else {
    values = context.terms.fresh("zeros", values->sort);
    context.assume(state, context.lists.allEqual(values, zero));
  }
  for (Term item : llvm::reverse(first))
    values = context.lists.cons(item, values);
  produceObject(context, state, object, values);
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
