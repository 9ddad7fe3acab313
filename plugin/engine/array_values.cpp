#include "engine/array_values.h"

#include "engine/arithmetic.h"
#include "engine/unions.h"
#include "ir/aggregates.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

constexpr const char *repeatName = "repeat";
/// As `longestSpeltArray`, for an array of structs or of arrays.
constexpr uint64_t longestSpeltTable = 16;

bool isConstructed(Term list) {
  return list->symbol && list->symbol->kind == prover::Symbol::Kind::Constructor;
}

/// Builds a list from its end, and keeps the zeros there as a count for as long as it can.
class Backwards {
public:
  Backwards(Context &context, Term zero, uint64_t zeros, uint64_t longestSpelt)
      : context(context), zero(zero), zeros(zeros), longestSpelt(longestSpelt) {}

  void addItem(Term item) {
    if (!built && item == zero)
      ++zeros;
    else
      built = context.lists.cons(item, list());
  }

  void addRow(Term row) {
    TermList items;
    for (; isConstructed(row) && !row->operands.empty(); row = row->operands[1])
      items.push_back(row->operands[0]);
    if (const std::optional<int64_t> count = built ? std::nullopt : zerosIn(row))
      zeros += static_cast<uint64_t>(*count);
    else if (!isConstructed(row))
      built = context.lists.append(row, list());
    for (Term item : llvm::reverse(items))
      addItem(item);
  }

  Term list() {
    if (built)
      return built;
    return zeros <= longestSpelt
               ? context.lists.of(zero->sort, TermList(zeros, zero))
               : repeated(context, context.terms.integer(static_cast<int64_t>(zeros)), zero);
  }

private:
  std::optional<int64_t> zerosIn(Term row) {
    if (row->operands.size() != 2 || !row->operands[0]->isInt() ||
        !row->operands[0]->is(prover::Op::Number) ||
        row != repeated(context, row->operands[0], zero))
      return std::nullopt;
    return row->operands[0]->constant.toInt64();
  }

  Context &context;
  Term zero;
  uint64_t zeros;
  uint64_t longestSpelt;
  Term built = nullptr;
};

} // namespace

Term repeated(Context &context, Term count, Term item) {
  return context.vocabulary.builtin(repeatName, {count, item}, context.lists.listOf(item->sort));
}

std::vector<prover::Axiom> axiomsOfRepeated(Context &context, const prover::Symbol &builtin) {
  if (builtin.name != repeatName)
    return {};
  prover::Terms &terms = context.terms;
  Lists &lists = context.lists;
  Term zero = terms.integer(0);
  Term count = terms.bound("n", terms.intSort());
  Term item = terms.bound("x", builtin.parameters[1]);
  Term index = terms.bound("i", terms.intSort());
  Term list = terms.apply(&builtin, {count, item});
  Term whole = terms.conjunction(
      {lists.allEqual(list, item),
       terms.implication(terms.lessEqual(zero, count), terms.equal(lists.length(list), count)),
       terms.implication(terms.less(zero, count), lists.contains(item, list))});
  Term isInside = terms.conjunction({terms.lessEqual(zero, index), terms.less(index, count)});
  Term element = lists.nth(index, list);
  return {{repeatName, {count, item}, list, whole},
          {repeatName,
           {index, count, item},
           element,
           terms.implication(isInside, terms.equal(element, item))}};
}

Term zeroObject(Context &context, const ir::Type *type) {
  if (type->is(ir::Type::Kind::Array))
    return arrayValue(context, type, {});
  if (!type->record)
    return zeroOf(context, type);
  if (type->record->isUnion)
    return zeroOfUnion(context, *type->record);
  TermList fields;
  for (const ir::Field *field : type->record->fields)
    if (!field->isGhost && !fields.emplace_back(zeroObject(context, field->type)))
      return nullptr;
  return context.terms.apply(context.vocabulary.recordConstructor(*type->record), fields);
}

Term arrayValue(Context &context, const ir::Type *array, llvm::ArrayRef<Term> first) {
  const ir::Type *element = array->element();
  Term zero = zeroObject(context, ir::innermost(element));
  if (!zero)
    return nullptr;
  Backwards values(context, zero, (array->count - first.size()) * ir::flatCount(element),
                   element->isScalar() ? longestSpeltArray : longestSpeltTable);
  for (Term part : llvm::reverse(first)) {
    if (element->is(ir::Type::Kind::Array))
      values.addRow(part);
    else
      values.addItem(part);
  }
  return values.list();
}

} // namespace geist::engine
