#include "clang/lower_expression.h"

#include "ir/aggregates.h"
#include "clang/alignment.h"
#include "clang/const_members.h"
#include "clang/literal_objects.h"
#include "clang/lower_glibc.h"
#include "clang/opaque.h"
#include "clang/truncating.h"
#include "clang/versions.h"

#include "llvm/Support/SaveAndRestore.h"

#include <fmt/core.h>

namespace geist::frontend {
namespace {

using clang::Stmt;
using ir::Operator;
using Kind = ir::Expr::Kind;
using TypeKind = ir::Type::Kind;

std::optional<Operator> operatorOf(clang::BinaryOperatorKind opcode) {
  if (clang::BinaryOperator::isCompoundAssignmentOp(opcode))
    opcode = clang::BinaryOperator::getOpForCompoundAssignment(opcode);
  switch (opcode) {
  case clang::BO_Add: return Operator::Add;
  case clang::BO_Sub: return Operator::Subtract;
  case clang::BO_Mul: return Operator::Multiply;
  case clang::BO_Div: return Operator::Divide;
  case clang::BO_Rem: return Operator::Remainder;
  case clang::BO_Shl: return Operator::ShiftLeft;
  case clang::BO_Shr: return Operator::ShiftRight;
  case clang::BO_And: return Operator::BitAnd;
  case clang::BO_Or: return Operator::BitOr;
  case clang::BO_Xor: return Operator::BitXor;
  case clang::BO_EQ: return Operator::Equal;
  case clang::BO_NE: return Operator::NotEqual;
  case clang::BO_LT: return Operator::Less;
  case clang::BO_LE: return Operator::LessEqual;
  case clang::BO_GT: return Operator::Greater;
  case clang::BO_GE: return Operator::GreaterEqual;
  case clang::BO_LAnd: return Operator::And;
  case clang::BO_LOr: return Operator::Or;
  default: return std::nullopt;
  }
}

/// The operand of a node that adds nothing to it, or else null.
const clang::Expr *unwrap(const clang::Expr &expression) {
  if (const auto *parentheses = dyn_cast<clang::ParenExpr>(&expression))
    return parentheses->getSubExpr();
  if (const auto *constant = dyn_cast<clang::ConstantExpr>(&expression))
    return constant->getSubExpr();
  if (const auto *generic = dyn_cast<clang::GenericSelectionExpr>(&expression))
    return generic->getResultExpr();
  if (const auto *choice = dyn_cast<clang::ChooseExpr>(&expression))
    return choice->getChosenSubExpr();
  const auto *unary = dyn_cast<clang::UnaryOperator>(&expression);
  return unary && unary->getOpcode() == clang::UO_Extension ? unary->getSubExpr()
                                                            : insideTemporary(expression);
}

/// Whether it is `a[i]` on an array, and not on a pointer that a cast or `&*` has made of one.
bool subscriptsArray(const clang::Expr &expression) {
  const auto *element = dyn_cast<clang::ArraySubscriptExpr>(&expression);
  const auto *base = element ? dyn_cast<clang::ImplicitCastExpr>(element->getBase()) : nullptr;
  return base && base->getCastKind() == clang::CK_ArrayToPointerDecay;
}

} // namespace

ExprLowering::Node ExprLowering::open(const clang::Expr &expression) {
  const clang::Expr *inner = &expression;
  bool wraps = false;
  for (const clang::Expr *next = inner; next; next = unwrap(*inner)) {
    inner = next;
    const Truncation mark = takeTruncation(unit, *inner);
    wrapsAll = wrapsAll || mark == Truncation::Whole;
    wraps = wraps || wrapsAll || mark == Truncation::Operation;
  }
  return {*inner, types.lower(inner->getType()),
          ExprBuilder(unit.program, unit.source.visible(inner->getSourceRange()), wraps)};
}

const ir::Expr *ExprLowering::unsupported(const Node &node, std::string construct) {
  if (node.expression.getSourceRange().isValid())
    unit.annotations.rejectWithin(node.expression.getSourceRange(), construct);
  return node.build.unsupported(node.type, std::move(construct));
}

void ExprLowering::noteUse(const clang::DeclRefExpr &name) {
  if (body)
    unit.checker.noteRealUse(name.getDecl()->getName(), unit.source.visible(name.getLocation()));
}

const ir::Expr *ExprLowering::value(const clang::Expr &expression) {
  const llvm::SaveAndRestore outer(wrapsAll);
  const Node node = open(expression);
  if (node.type->is(TypeKind::Unsupported))
    return unsupported(node, node.type->name);
  return node.build.convert(valueOf(node), node.type);
}

const ir::Expr *ExprLowering::condition(const clang::Expr &expression) {
  const ir::Expr *lowered = value(expression);
  return ExprBuilder(unit.program, lowered->range).toBool(lowered);
}

const ir::Expr *ExprLowering::valueOf(const Node &node) {
  if (const ir::Expr *assertion = cAssert(node))
    return assertion;
  if (const ir::Expr *written =
          GlibcLowering{*this, unit, names, node.build}.value(node.expression, node.type))
    return written;
  if (const ir::Expr *exact = exactFloating(node))
    return exact;
  switch (node.expression.getStmtClass()) {
  case Stmt::DeclRefExprClass: noteUse(node.as<clang::DeclRefExpr>()); return constant(node);
  case Stmt::IntegerLiteralClass:
  case Stmt::CharacterLiteralClass:
  case Stmt::CXXBoolLiteralExprClass:
  case Stmt::OffsetOfExprClass:
  case Stmt::SourceLocExprClass:
  case Stmt::TypeTraitExprClass:
  case Stmt::UnaryExprOrTypeTraitExprClass: return constant(node);
  case Stmt::FloatingLiteralClass: return node.build.make(Kind::Opaque, node.type);
  case Stmt::ImplicitCastExprClass:
  case Stmt::CStyleCastExprClass: return cast(node);
  case Stmt::UnaryOperatorClass: return unary(node);
  case Stmt::BinaryOperatorClass:
  case Stmt::CompoundAssignOperatorClass: return binary(node);
  case Stmt::ConditionalOperatorClass: {
    const auto &choice = node.as<clang::ConditionalOperator>();
    return node.build.make(Kind::Conditional, node.type,
                           {condition(*choice.getCond()),
                            node.build.convert(value(*choice.getTrueExpr()), node.type),
                            node.build.convert(value(*choice.getFalseExpr()), node.type)});
  }
  case Stmt::MemberExprClass:
    return node.expression.isLValue() ? unsupported(node, "an unread member") : member(node);
  case Stmt::BinaryConditionalOperatorClass: return firstOrElse(node);
  case Stmt::VAArgExprClass: return nextArgument(node);
  case Stmt::CallExprClass: return call(node);
  case Stmt::AtomicExprClass: return atomicExpression(node);
  case Stmt::StmtExprClass: return statements(node);
  case Stmt::InitListExprClass: return initializerList(node);
  case Stmt::StringLiteralClass: return characterArray(node);
  default: return unsupported(node, describe(node.expression));
  }
}

const ir::Expr *ExprLowering::constant(const Node &node) {
  clang::Expr::EvalResult result;
  if (!node.expression.isPRValue() || !node.expression.EvaluateAsInt(result, unit.ast) ||
      result.HasUndefinedBehavior)
    return unsupported(node, describe(node.expression));
  ir::Expr *number = node.build.number(result.Val.getInt(), node.type);
  if (const auto *size = dyn_cast<clang::UnaryExprOrTypeTraitExpr>(&node.expression);
      size && size->getKind() == clang::UETT_SizeOf) {
    const ir::Type *measured = types.lower(size->getTypeOfArgument());
    number->measured = measured->is(TypeKind::Unsupported) ? nullptr : measured;
  }
  if (const auto *offset = dyn_cast<clang::OffsetOfExpr>(&node.expression)) {
    // Up to a flexible array member, it is the size of what comes before the elements.
    const ir::Type *whole = types.lower(offset->getTypeSourceInfo()->getType());
    const ir::Field *flexible = whole->record ? ir::flexibleMember(*whole->record) : nullptr;
    if (flexible && result.Val.getInt() == static_cast<int64_t>(flexible->offset))
      number->measured = whole;
  }
  return number;
}

const ir::Expr *ExprLowering::cast(const Node &node) {
  const auto &conversion = node.as<clang::CastExpr>();
  const clang::Expr &operand = *conversion.getSubExpr();
  switch (conversion.getCastKind()) {
  case clang::CK_LValueToRValue: return load(node, operand);
  case clang::CK_ArrayToPointerDecay:
  case clang::CK_FunctionToPointerDecay: return address(node, operand);
  case clang::CK_NullToPointer:
    return operand.HasSideEffects(unit.ast) ? unsupported(node, "a computed 'nullptr'")
                                            : node.build.make(Kind::Null, node.type);
  case clang::CK_AtomicToNonAtomic:
  case clang::CK_BitCast:
  case clang::CK_FloatingCast:
  case clang::CK_FloatingToBoolean:
  case clang::CK_FloatingToIntegral:
  case clang::CK_IntegralCast:
  case clang::CK_IntegralToBoolean:
  case clang::CK_IntegralToFloating:
  case clang::CK_IntegralToPointer:
  case clang::CK_NonAtomicToAtomic:
  case clang::CK_NoOp:
  case clang::CK_PointerToBoolean:
  case clang::CK_PointerToIntegral:
  case clang::CK_ToVoid: return node.build.convert(value(operand), node.type);
  default: {
    const ir::Type *from = types.lower(operand.getType());
    return unsupported(
        node, from->is(TypeKind::Unsupported)
                  ? from->name
                  : fmt::format("this conversion (Clang's {})", conversion.getCastKindName()));
  }
  }
}

const ir::Expr *ExprLowering::load(const Node &node, const clang::Expr &operand) {
  if (operand.isXValue()) // A member of a temporary struct.
    return value(operand);
  const clang::Expr *bare = operand.IgnoreParens();
  if (const auto *literal = dyn_cast<clang::CompoundLiteralExpr>(bare);
      literal && !node.type->is(TypeKind::Unsupported))
    return value(*literal->getInitializer());
  if (const auto *name = dyn_cast<clang::DeclRefExpr>(bare)) {
    if (const ir::Function *stream = names.streamFunction(*name->getDecl())) {
      noteUse(*name);
      ir::Expr *call = node.build.make(Kind::Call, node.type);
      call->function = stream;
      return call;
    }
  }
  const ir::Expr *source = place(operand);
  if (const ir::Type *part = opaquePart(source->type))
    return unsupported(node, fmt::format("reading or copying a '{}'", part->name));
  return source->kind == Kind::Unsupported
             ? source
             : withAtomicity(node, *node.build.make(Kind::Load, node.type, {source}), operand);
}

const ir::Expr *ExprLowering::address(const Node &node, const clang::Expr &operand) {
  const clang::Expr *bare = operand.IgnoreParens();
  if (const auto *unary = dyn_cast<clang::UnaryOperator>(bare);
      unary && unary->getOpcode() == clang::UO_Deref && !bare->getType()->isArrayType())
    return value(*unary->getSubExpr()); // `&*p` is `p`, even if that is null.
  const auto *name = dyn_cast<clang::DeclRefExpr>(bare);
  if (name && isa<clang::FunctionDecl>(name->getDecl()))
    return functionAddress(node, *name);
  if (const auto *predefined = dyn_cast<clang::PredefinedExpr>(bare))
    bare = predefined->getFunctionName();
  if (const auto *literal = dyn_cast<clang::StringLiteral>(bare);
      literal && literal->getCharByteWidth() == 1 && isa<clang::CastExpr>(node.expression)) {
    ir::Expr *string = node.build.make(Kind::String, node.type);
    string->text = literal->getBytes();
    return string;
  }

  const ir::Expr *object = place(operand);
  if (object->kind == Kind::Unsupported)
    return object;
  if (object->kind == Kind::Variable)
    names.variable(*llvm::cast<clang::VarDecl>(name->getDecl())).livesInMemory = true;
  ir::Expr *pointer = node.build.make(Kind::AddressOf, node.type, {object});
  if (mayBeMisaligned(operand, unit.ast))
    pointer->text = "a member of a packed struct may be misaligned";
  return pointer;
}

const ir::Expr *ExprLowering::place(const clang::Expr &expression) {
  const llvm::SaveAndRestore outer(wrapsAll);
  const Node node = open(expression);
  if (node.type->is(TypeKind::Unsupported))
    return unsupported(node, node.type->name);
  if (isa<clang::DeclRefExpr>(node.expression))
    return variable(node);
  if (const ir::Expr *code = GlibcLowering{*this, unit, names, node.build}.place(node.expression))
    return code;
  if (isa<clang::MemberExpr>(node.expression) && node.expression.isLValue())
    return member(node);
  if (isa<clang::StringLiteral>(node.expression))
    return literalObject(unit.program, node.build, characterArray(node),
                         {.isStatic = true, .isConst = true});
  if (const auto *literal = dyn_cast<clang::CompoundLiteralExpr>(&node.expression)) {
    const bool isConst = unit.ast.getBaseElementType(literal->getType()).isConstQualified();
    if (isConst ? !literal->getInitializer()->isConstantInitializer(
                      const_cast<clang::ASTContext &>(unit.ast), false)
                : isPartlyConst(literal->getType(), unit.ast))
      return unsupported(
          node,
          "the address of a compound literal that is 'const', unless all of it is a constant");
    return literalObject(unit.program, node.build,
                         node.build.convert(value(*literal->getInitializer()), node.type),
                         {.isStatic = literal->isFileScope(), .isConst = isConst});
  }
  const ir::Expr *pointer = nullptr;
  if (const auto *element = dyn_cast<clang::ArraySubscriptExpr>(&node.expression);
      element && element->getBase()->getType()->isPointerType()) {
    const ir::Expr *left = value(*element->getLHS());
    pointer = node.build.binary(Operator::Add, left, value(*element->getRHS()));
  } else if (const auto *unary = dyn_cast<clang::UnaryOperator>(&node.expression);
             unary && unary->getOpcode() == clang::UO_Deref) {
    pointer = value(*unary->getSubExpr());
  }
  if (!pointer)
    return unsupported(node, describe(node.expression));
  ir::Expr *target = node.build.make(Kind::Dereference, node.type, {pointer});
  target->flag = subscriptsArray(node.expression); // See `namesUnionMember`.
  return target;
}

const ir::Expr *ExprLowering::variable(const Node &node) {
  const auto &name = node.as<clang::DeclRefExpr>();
  noteUse(name);
  const auto *declaration = dyn_cast<clang::VarDecl>(name.getDecl());
  if (!declaration)
    return unsupported(node, describe(name));
  if (names.streamFunction(*declaration))
    return unsupported(node, "changing a standard stream, or taking its address");
  const ir::Variable &lowered = names.variable(*declaration);
  if (lowered.type->is(TypeKind::Unsupported))
    return unsupported(node, lowered.type->name);
  if (lowered.type->is(TypeKind::Inductive))
    return unsupported(node, "passing on a 'va_list', or taking its address");
  ir::Expr *use = node.build.make(Kind::Variable, lowered.type);
  use->variable = &lowered;
  return use;
}

/// A Member of a place, or an Extract from a value.
const ir::Expr *ExprLowering::member(const Node &node) {
  const auto &access = node.as<clang::MemberExpr>();
  const clang::Expr &base = *access.getBase();
  const ir::Type *record =
      types.lower(access.isArrow() ? base.getType()->getPointeeType() : base.getType());
  if (record->is(TypeKind::Unsupported))
    return unsupported(node, record->name);
  if (record->is(TypeKind::Opaque))
    return unsupported(node, fmt::format("the members of a '{}'", record->name));
  if (!record->is(TypeKind::Record))
    return insideFlag(node);
  if (record->record->isUnion && !access.isLValue())
    return unsupported(node, "a member of a union that is not stored in a variable");
  const ir::Field *field = types.field(access.getMemberDecl());
  if (field->type->is(TypeKind::Unsupported))
    return unsupported(node, field->type->name);
  const ir::Expr *whole = base.isLValue() ? place(base) : value(base);
  if (whole->kind == Kind::Unsupported)
    return ExprBuilder(unit.program, whole->range).unsupported(node.type, whole->text);
  if (access.isArrow())
    whole = ExprBuilder(unit.program, whole->range).make(Kind::Dereference, record, {whole});
  ir::Expr *part = node.build.make(access.isLValue() ? Kind::Member : Kind::Extract,
                                   ir::isBitField(field->type) ? field->type : node.type, {whole});
  part->field = field;
  return part;
}

const ir::Expr *ExprLowering::unary(const Node &node) {
  const auto &operation = node.as<clang::UnaryOperator>();
  const clang::Expr &operand = *operation.getSubExpr();
  if (operation.isIncrementDecrementOp()) {
    const clang::QualType type = operation.getType();
    const ir::Type *promoted = types.lower(
        unit.ast.isPromotableIntegerType(type) ? unit.ast.getPromotedIntegerType(type) : type);
    const ir::Type *step =
        promoted->is(TypeKind::Integer) ? promoted : unit.program.types.plainInt();
    return update(node, operand, operation.isIncrementOp() ? Operator::Add : Operator::Subtract,
                  node.build.number(llvm::APSInt::get(1), step), promoted, operation.isPostfix());
  }
  switch (operation.getOpcode()) {
  case clang::UO_AddrOf: return address(node, operand);
  case clang::UO_Plus: return value(operand);
  case clang::UO_Minus: return node.build.unary(Operator::Negate, value(operand));
  case clang::UO_Not: return node.build.unary(Operator::BitNot, value(operand));
  case clang::UO_LNot: return node.build.unary(Operator::Not, value(operand));
  default:
    return unsupported(
        node, fmt::format("this use of '{}'",
                          clang::UnaryOperator::getOpcodeStr(operation.getOpcode()).str()));
  }
}

const ir::Expr *ExprLowering::binary(const Node &node) {
  const auto &operation = node.as<clang::BinaryOperator>();
  const clang::Expr &left = *operation.getLHS();
  const clang::Expr &right = *operation.getRHS();
  if (operation.isCommaOp())
    return node.build.make(Kind::Comma, node.type, {value(left), value(right)});
  if (operation.getOpcode() == clang::BO_Assign) {
    const ir::Expr *target = place(left);
    const ir::Expr *source = node.build.convert(value(right), target->type->is(TypeKind::Opaque) ||
                                                                      ir::isBitField(target->type)
                                                                  ? target->type
                                                                  : node.type);
    return target->kind == Kind::Unsupported
               ? target
               : withAtomicity(node, *node.build.make(Kind::Assign, node.type, {target, source}),
                               left);
  }
  const std::optional<Operator> op = operatorOf(operation.getOpcode());
  if (!op)
    return unsupported(node, describe(operation));
  const auto operand = [&](const clang::Expr &side) {
    return op == Operator::BitAnd ? mask(side) : value(side);
  };
  if (const auto *assignment = dyn_cast<clang::CompoundAssignOperator>(&operation))
    return update(node, left, *op, operand(right), types.lower(assignment->getComputationLHSType()),
                  /*yieldsOld=*/false);
  const ir::Expr *first = operand(left);
  return node.build.binary(*op, first, operand(right));
}

/// An operand of `&`. In `flags & ~4` C makes the mask unsigned, and the result is still exact.
const ir::Expr *ExprLowering::mask(const clang::Expr &operand) {
  const auto *conversion = dyn_cast<clang::ImplicitCastExpr>(&operand);
  const ir::Type *type = types.lower(operand.getType());
  if (!conversion || conversion->getCastKind() != clang::CK_IntegralCast ||
      !type->is(TypeKind::Integer) || type->isSigned)
    return value(operand);
  const ir::Expr *lowered = value(*conversion->getSubExpr());
  return ExprBuilder(unit.program, lowered->range, /*wraps=*/true).convert(lowered, type);
}

const ir::Expr *ExprLowering::update(const Node &node, const clang::Expr &target, Operator op,
                                     const ir::Expr *rightSide, const ir::Type *computation,
                                     bool yieldsOld) {
  const ExprBuilder &build = node.build;
  const ir::Expr *object = place(target);
  if (object->kind == Kind::Unsupported)
    return object;
  if (object->type->is(TypeKind::Opaque))
    return unsupported(node, fmt::format("arithmetic on a '{}'", object->type->name));
  if (computation->is(TypeKind::Unsupported))
    return unsupported(node, computation->name);
  if (rightSide->type->is(TypeKind::Pointer) && !computation->is(TypeKind::Pointer))
    return unsupported(node, "adding a pointer to an integer variable");
  const ir::Expr *old = ExprBuilder(unit.program, object->range).make(Kind::OldValue, node.type);
  const ir::Expr *result = build.binary(
      op, build.convert(old, computation),
      ExprBuilder(unit.program, rightSide->range).make(Kind::RightSide, rightSide->type));
  ir::Expr *lowered =
      build.make(Kind::Update, node.type,
                 {object, rightSide,
                  build.convert(result, ir::isBitField(object->type) ? object->type : node.type)});
  lowered->op = op;
  lowered->flag = yieldsOld;
  return withAtomicity(node, *lowered, target);
}

const ir::Expr *ExprLowering::statements(const Node &node) {
  if (!body)
    return unsupported(node, "a statement expression outside a function");
  ir::Expr *lowered = node.build.make(Kind::Statements, node.type);
  body->lowerStatements(node.as<clang::StmtExpr>(), *lowered);
  return lowered;
}

} // namespace geist::frontend
