#include "clang/lower_expression.h"
#include "clang/opaque.h"

#include <fmt/core.h>

namespace geist::frontend {

using Kind = ir::Expr::Kind;
using TypeKind = ir::Type::Kind;

const ir::Expr *ExprLowering::initializerList(const Node &node) {
  const auto &list = node.as<clang::InitListExpr>();
  const auto part = [&](size_t index, const ir::Type *type) -> const ir::Expr * {
    const clang::Expr *given = index < list.getNumInits() ? list.getInit(index) : nullptr;
    if (type->is(TypeKind::Unsupported))
      return unsupported(node, type->name);
    if (!given || isa<clang::ImplicitValueInitExpr>(given))
      return node.build.make(Kind::Zero, type);
    return node.build.convert(value(*given), type);
  };
  // GCC evaluates such a value once, and Clang's tree has it once for each element.
  if (list.hadArrayRangeDesignator())
    return unsupported(node, "a range designator whose value has side effects");
  if (node.type->is(TypeKind::Opaque))
    return opaqueInitializer(node);
  if (node.type->isScalar() || list.isStringLiteralInit())
    return part(0, node.type);
  ir::Expr *aggregate = node.build.make(Kind::Aggregate, node.type);
  std::vector<const ir::Expr *> &parts = aggregate->operands;
  if (node.type->is(TypeKind::Array)) {
    while (parts.size() < std::min<uint64_t>(list.getNumInits(), node.type->count))
      parts.push_back(part(parts.size(), node.type->element()));
    return aggregate;
  }
  if (!node.type->is(TypeKind::Record))
    return unsupported(node, describe(list));
  if (node.type->record->isUnion) {
    const clang::FieldDecl *member = list.getInitializedFieldInUnion();
    if (!member)
      return node.build.make(Kind::Zero, node.type);
    aggregate->field = types.field(member);
    parts.push_back(part(0, aggregate->field->type));
    return aggregate;
  }
  for (const ir::Field *field : node.type->record->fields)
    if (!field->isGhost)
      parts.push_back(part(parts.size(), field->type));
  return aggregate;
}

const ir::Expr *ExprLowering::opaqueInitializer(const Node &node) {
  switch (classifyInitializer(node.as<clang::InitListExpr>(), *node.type, unit.ast)) {
  case OpaqueInitializer::Zeros: return node.build.make(Kind::Zero, node.type);
  case OpaqueInitializer::Other:
    return unsupported(node, fmt::format("this initializer of a '{}'", node.type->name));
  case OpaqueInitializer::Standard: break;
  }
  const auto &library = unit.program.prelude.functions;
  const auto named = library.find("pthread_initializer");
  if (named == library.end()) // No annotation asks what the value is.
    return node.build.make(Kind::Opaque, node.type);
  ir::Expr *initial = node.build.make(Kind::Apply, node.type);
  initial->pure = named->second;
  initial->typeArguments = {node.type};
  return initial;
}

const ir::Expr *ExprLowering::characterArray(const Node &node) {
  const auto &literal = node.as<clang::StringLiteral>();
  const ir::Type *element = node.type->element();
  ir::Expr *aggregate = node.build.make(Kind::Aggregate, node.type);
  for (uint64_t i = 0; i < std::min<uint64_t>(literal.getLength(), node.type->count); ++i) {
    const llvm::APSInt character(llvm::APInt(element->bits, literal.getCodeUnit(i)),
                                 !element->isSigned);
    aggregate->operands.push_back(node.build.number(character, element));
  }
  return aggregate;
}

void ExprLowering::defineGlobal(const clang::VarDecl &definition) {
  ir::Variable &global = names.variable(definition);
  const clang::Expr *given = definition.getInit();
  const ExprBuilder build(unit.program, global.range);
  Obstacle obstacle;
  if (global.type->is(TypeKind::Unsupported))
    obstacle = global.type->name;
  else if (given && nestsTooDeeply(*given))
    obstacle = fmt::format("an initializer that nests more than {} deep", maxNesting);
  if (obstacle) {
    // It stays off the list: nobody comes to own it, and code that leaves it alone still verifies.
    unit.annotations.rejectWithin(definition.getSourceRange(), *obstacle);
    return;
  }
  global.initializer =
      given ? build.convert(value(*given), global.type) : build.make(Kind::Zero, global.type);
  unit.program.globals.push_back(&global);
}

} // namespace geist::frontend
