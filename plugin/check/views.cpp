#include "check/views.h"

#include "check/types.h"
#include "ir/aggregates.h"

namespace geist::check {
namespace {

ir::Predicate *makePrecise(Environment &environment, std::string name, TypeList parameters,
                           unsigned inputs) {
  auto *predicate = environment.program.make<ir::Predicate>();
  predicate->name = std::move(name);
  predicate->type = environment.types.predicate(std::move(parameters), inputs);
  return predicate;
}

ir::Predicate *makeView(Environment &environment, std::string name, ir::MemoryView view) {
  ir::Types &types = environment.types;
  TypeList parameters{types.pointer(view.field ? types.record(*view.field->parent) : view.cell)};
  const ir::Type *value = view.cell;
  if (view.isOptional)
    value = environment.libraryType("option", value);
  if (view.isSlice) {
    parameters.push_back(types.plainInt());
    value = environment.libraryType("list", value);
  }
  const auto inputs = static_cast<unsigned>(parameters.size());
  parameters.push_back(value);
  ir::Predicate *predicate = makePrecise(environment, std::move(name), parameters, inputs);
  predicate->view = view;
  return predicate;
}

const ir::Record *findRecord(Environment &environment, llvm::StringRef name) {
  const ir::Type *type = name.empty() ? nullptr : environment.real.tagNamed(name);
  return type ? type->record : nullptr;
}

std::optional<ir::MemoryView> findField(const ir::Record &record, llvm::StringRef name) {
  for (const bool isOptional : {false, true}) {
    if (isOptional && !name.consume_back("_"))
      break;
    for (const ir::Field *field : record.fields)
      if (!name.empty() && field->name == name &&
          (field->isGhost || field->type->isScalar() || field->type->is(TypeKind::Record)))
        return ir::MemoryView{field->type, field, false, isOptional};
  }
  return std::nullopt;
}

const ir::Predicate *findFieldView(Environment &environment, llvm::StringRef name) {
  if (const ir::Predicate *known = environment.fieldViews.lookup(name))
    return known;
  for (size_t cut = name.find('_'); cut != llvm::StringRef::npos; cut = name.find('_', cut + 1))
    if (const ir::Record *record = findRecord(environment, name.take_front(cut)))
      if (const auto view = findField(*record, name.drop_front(cut + 1))) {
        ir::Predicate *predicate = makeView(environment, name.str(), *view);
        predicate->range = view->field->range;
        return environment.fieldViews[name] = predicate;
      }
  return nullptr;
}

} // namespace

void addScalarViews(Environment &environment) {
  struct Row {
    const ir::Type *cell;
    std::string stem; ///< `STEMs` is the slice.
    std::string single;
  };
  using enum ir::Rank;
  ir::Types &types = environment.types;
  const std::vector<Row> rows{{types.plainChar(), "char", "character"},
                              {types.integer(Char, false), "uchar", "u_character"},
                              {types.integer(Short, true), "short", "short_integer"},
                              {types.integer(Short, false), "ushort", "u_short_integer"},
                              {types.integer(Int, true), "int", "integer"},
                              {types.integer(Int, false), "uint", "u_integer"},
                              {types.integer(Long, true), "long", "long_integer"},
                              {types.integer(Long, false), "ulong", "ulong_integer"},
                              {types.integer(LongLong, true), "llong", "llong_integer"},
                              {types.integer(LongLong, false), "ullong", "u_llong_integer"},
                              {types.pointerSized(true), "intptr", "intptr"},
                              {types.pointerSized(false), "uintptr", "uintptr"},
                              {types.voidPointer(), "pointer", "pointer"},
                              {types.simple(TypeKind::Bool), "bool", "boolean"},
                              {floatingType(types, "float"), "float", "float_"},
                              {floatingType(types, "double"), "double", "double_"},
                              {floatingType(types, "long double"), "long_double", "long_double"}};
  for (const Row &row : rows) {
    const auto add = [&](const std::string &name, bool isSlice, bool isOptional) {
      environment.library.predicates[name] =
          makeView(environment, name, {row.cell, nullptr, isSlice, isOptional});
    };
    add(row.single, false, false);
    add((row.single.ends_with('_') ? row.single : row.stem) + "_", false, true);
    add(row.stem + "s", true, false);
    add(row.stem + "s_", true, true);
  }
}

void addStructPredicates(Environment &environment, ir::Record &record) {
  const auto make = [&](std::string name, bool hasCount) {
    TypeList parameters{environment.types.pointer(environment.types.record(record))};
    if (hasCount)
      parameters.push_back(environment.types.plainInt());
    ir::Predicate *predicate = makePrecise(environment, std::move(name), std::move(parameters), 1);
    predicate->range = record.range;
    return predicate;
  };
  record.mallocBlock = make("malloc_block_" + record.name, ir::flexibleMember(record) != nullptr);
  record.padding = make("struct_" + record.name + "_padding", false);
}

const ir::Predicate *findStructPredicate(Environment &environment, llvm::StringRef name) {
  if (llvm::StringRef tag = name; tag.consume_front("malloc_block_"))
    if (const ir::Record *record = findRecord(environment, tag))
      return record->mallocBlock;
  if (llvm::StringRef tag = name; tag.consume_front("struct_") && tag.consume_back("_padding"))
    if (const ir::Record *record = findRecord(environment, tag))
      return record->padding;
  return findFieldView(environment, name);
}

} // namespace geist::check
