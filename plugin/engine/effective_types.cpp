#include "engine/effective_types.h"

#include "engine/representation.h"
#include "engine/struct_bytes.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using TypeKind = ir::Type::Kind;

const ir::Type *elementOf(const ir::Type *type) {
  return type->is(TypeKind::Array) ? elementOf(type->element()) : type;
}

/// The same for types that may alias.
std::string familyOf(const ir::Type *type) {
  if (type->is(TypeKind::Pointer))
    return "pointer";
  const std::string spelt = ir::spell(type);
  llvm::StringRef name = spelt;
  name.consume_front("unsigned ");
  return name.str();
}

Term byteWrite(Context &context, Chunk bytes) {
  convertValues(context, bytes, true);
  return context.vocabulary.builtin("written as bytes", {bytes.address(), bytes.value()},
                                    context.terms.boolSort());
}

} // namespace

Term holdsType(Context &context, Term address, const ir::Type *type) {
  Pointers &pointers = context.pointers;
  const std::string name = type->record ? labelOf(context, *type->record) : familyOf(type);
  // All the objects that one provenance reaches are the elements of one array.
  return context.vocabulary.builtin(
      "holds " + name,
      {pointers.provenance(address),
       context.terms.modulo(pointers.address(address), context.sizeOf(type))},
      context.terms.boolSort());
}

Term hasType(Context &context, Term address, const ir::Type *type) {
  prover::Terms &terms = context.terms;
  type = elementOf(type);
  if (isByte(type))
    return terms.boolean(true);
  if (context.program.types.sizeOf(type).value_or(0) == 0)
    return terms.boolean(false);
  Term known = holdsType(context, address, type);
  const auto [base, offset] = context.pointers.split(address);
  const ir::Field *field = context.vocabulary.fieldOf(base);
  if (!field || field->isGhost || !mayAlias(elementOf(field->type), type))
    return known;
  Term isElement = terms.equal(terms.modulo(offset, context.sizeOf(type)), terms.integer(0));
  // Nothing but the field itself is ever owned through a field's provenance.
  if (context.options.subobjectProvenance && context.options.provenance)
    return terms.disjunction({known, isElement});
  Term inParent = hasType(context, base->operands[0], typeOf(*field->parent));
  return terms.disjunction({known, terms.conjunction({isElement, inParent})});
}

void assumeType(Context &context, State &state, Term address, const ir::Type *type) {
  if (!isByte(type) && context.program.types.sizeOf(type).value_or(0) > 0)
    context.assume(state, holdsType(context, address, type));
}

bool mayAlias(const ir::Type *one, const ir::Type *other) {
  return one == other || (!one->record && one->kind == other->kind && one->bits == other->bits &&
                          familyOf(one) == familyOf(other));
}

const ir::Type *typeTestedBy(const Context &context, const ir::Expr &application) {
  if (application.operands.size() != 2 || application.operands[1]->kind != ir::Expr::Kind::TypeId)
    return nullptr;
  const auto &library = context.program.prelude.functions;
  const auto found = library.find("has_type");
  return found != library.end() && found->second == application.pure
             ? application.operands[1]->typeArguments[0]
             : nullptr;
}

Term typeIdOf(Context &context, const ir::Type *type) {
  const std::string name = type->record ? labelOf(context, *type->record) : ir::spell(type);
  Term id =
      context.vocabulary.builtin("&typeid(" + name + ")", {}, context.vocabulary.pointerSort());
  if (!context.program.types.sizeOf(type))
    return id;
  return context.pointers.add(
      id, context.terms.subtract(context.sizeOf(type), context.pointers.address(id)));
}

std::string labelOf(Context &context, const ir::Record &record) {
  return fmt::format("{}#{}", record.name, context.vocabulary.predicate(*record.padding)->id);
}

void noteByteWrite(Context &context, State &state, const Chunk &bytes) {
  context.assume(state, byteWrite(context, bytes));
}

bool hasFixedType(Context &context, const State &state, Term address) {
  if (!context.program.types.target().strictAliasing)
    return true;
  Term object = context.pointers.split(address).base;
  // A member's own provenance is never given another type.
  if (context.vocabulary.fieldOf(object) ||
      context.vocabulary.meaningOf(object, Meaning::Kind::Global))
    return true;
  bool isDeclared = false;
  context.namingFrame(state).values.forEach([&](const ir::Variable *variable, Term value) {
    isDeclared = isDeclared || (variable->livesInMemory && value == object);
  });
  return isDeclared;
}

bool isByteWritten(Context &context, const State &state, Term address) {
  return llvm::any_of(state.heap, [&](const Chunk &chunk) {
    return chunk.shape.is(Shape::Kind::Slice) && chunk.shape.cell == byteType(context) &&
           context.holds(state, byteWrite(context, chunk)) &&
           elementIndex(context, state, chunk, address);
  });
}

} // namespace geist::engine
