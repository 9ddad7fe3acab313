#include "clang/lower_expression.h"

#include "clang/atomic_builtins.h"

#include "clang/Basic/Builtins.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"

#include <fmt/core.h>

namespace geist::frontend {
namespace {

using clang::AtomicExpr;
using Action = ir::AtomicOperation::Action;
using Kind = ir::Expr::Kind;
using Role = AtomicBuiltin::Role;
using TypeKind = ir::Type::Kind;
using Yield = ir::AtomicOperation::Yield;

/// Clang keeps the arguments in an order of its own.
const clang::Expr *argumentOf(const AtomicExpr &call, Action action, Role role) {
  switch (role) {
  case Role::Value:
  case Role::ValueAddress:
    return action == Action::CompareExchange ? call.getVal2() : call.getVal1();
  case Role::ExpectedAddress: return call.getVal1();
  case Role::ResultAddress: return action == Action::Load ? call.getVal1() : call.getVal2();
  case Role::IsWeak: return call.getWeak();
  case Role::Order: return call.getOrder();
  case Role::FailureOrder: return call.getOrderFail();
  default: return nullptr;
  }
}

bool isImplied(Role role) { return role >= Role::AlwaysWeak; }

unsigned &slotOf(ir::AtomicOperation &operation, Role role) {
  switch (role) {
  case Role::Expected:
  case Role::ExpectedAddress: return operation.expected;
  case Role::ResultAddress: return operation.result;
  case Role::IsWeak:
  case Role::AlwaysWeak: return operation.isWeak;
  case Role::Order: return operation.order;
  case Role::FailureOrder: return operation.failureOrder;
  default: return operation.value;
  }
}

/// `*pointer`. Of `&place` it is that place: the access proves more than forming the address needs,
/// and does so once the invariant that owns the place is open.
const ir::Expr *targetOf(ir::Program &program, const ir::Expr *pointer, const ir::Type *type) {
  if (pointer->kind != Kind::AddressOf || pointer->operands[0]->type != type)
    return ExprBuilder(program, pointer->range).make(Kind::Dereference, type, {pointer});
  const ir::Expr *place = pointer->operands[0];
  return place->kind == Kind::Dereference ? targetOf(program, place->operands[0], type) : place;
}

/// Likewise for the `s->a` of `s->a[i]`.
void leaveChecksToAccess(const ir::Expr &place) {
  const ir::Expr &inner = place.kind == Kind::Variable ? place : *place.operands[0];
  if (place.kind == Kind::Member)
    return leaveChecksToAccess(inner);
  const ir::Expr &start = inner.kind == Kind::PointerAdd ? *inner.operands[0] : inner;
  if (start.kind != Kind::AddressOf || start.operands[0]->kind != Kind::Member)
    return;
  // The program owns its nodes, and this one has not been handed on yet.
  const_cast<ir::Expr &>(start).flag = true;
  leaveChecksToAccess(*start.operands[0]);
}

Obstacle obstacleInAction(const ir::Type *cell, Action action) {
  if (cell->is(TypeKind::Unsupported))
    return cell->name;
  if (!fitsAtomicStep(cell))
    return fmt::format("an atomic operation on '{}'", spell(cell));
  const bool isSum = action == Action::Add || action == Action::Subtract;
  const bool isLogical = action >= Action::BitAnd && action <= Action::BitXor;
  // Clang would store a byte that is neither 0 nor 1.
  if (cell->is(TypeKind::Bool) && action > Action::Formula && !isLogical)
    return "atomic arithmetic on a 'bool'";
  if (cell->is(TypeKind::Pointer) && action > Action::Formula && !isSum)
    return "an atomic operation on the bits of a pointer";
  return std::nullopt;
}

bool isZeroOrOne(const ir::Expr &value) {
  if (value.kind == Kind::Convert && value.type->is(TypeKind::Integer))
    return isZeroOrOne(*value.operands[0]);
  return value.type->is(TypeKind::Bool) ||
         (value.kind == Kind::Number && (value.text == "0" || value.text == "1"));
}

/// Clang takes an `_Atomic` left side for an unsigned integer, whatever its type. So it converts
/// nothing to `bool`, and widens a negative value with zeros, unless one instruction does it all.
Obstacle obstacleInUpdate(const ir::Expr &update, const ir::Type *computation) {
  using enum ir::Operator;
  const ir::Type *cell = update.type;
  const bool isLogical = update.op == BitAnd || update.op == BitOr || update.op == BitXor;
  if (cell->is(TypeKind::Bool) && !(isLogical && isZeroOrOne(*update.operands[1])))
    return "arithmetic on an '_Atomic bool', for which Clang may store a byte that is neither 0 "
           "nor 1";
  if (cell->isSigned && computation->bits > cell->bits && !isLogical && update.op != Add &&
      update.op != Subtract)
    return fmt::format("this operator on an '_Atomic {}' that is widened to '{}', in which Clang "
                       "loses the sign; use a compare-exchange loop",
                       spell(cell), spell(computation));
  return std::nullopt;
}

/// Whether the place is a variable or field that is declared `_Atomic`, or an element of one.
bool isDeclaredAtomic(const clang::Expr &place) {
  const clang::Expr *bare = place.IgnoreParenImpCasts();
  if (const auto *element = dyn_cast<clang::ArraySubscriptExpr>(bare))
    return element->getBase()->IgnoreParenImpCasts()->getType()->isArrayType() &&
           isDeclaredAtomic(*element->getBase());
  return isa<clang::DeclRefExpr, clang::MemberExpr>(bare) &&
         bare->getType()->getBaseElementTypeUnsafe()->isAtomicType();
}

/// An `_Atomic T` and a `T` are one kind of cell, but only the first need be aligned for one step.
std::string obstacleInAlignment(const clang::ASTContext &ast, clang::QualType type,
                                const clang::Expr *place) {
  const clang::TypeInfo layout = ast.getTypeInfo(type.getAtomicUnqualifiedType());
  if (layout.Align >= layout.Width || (place && isDeclaredAtomic(*place)))
    return {};
  return fmt::format("a shared '{}' that may not be aligned for an atomic step on this target; "
                     "declare the variable or field '_Atomic', and name it in the operation",
                     type.getAtomicUnqualifiedType().getAsString());
}

const clang::Expr *placeAddressedBy(const clang::Expr &pointer) {
  const auto *unary = dyn_cast<clang::UnaryOperator>(pointer.IgnoreParens());
  return unary && unary->getOpcode() == clang::UO_AddrOf ? unary->getSubExpr() : nullptr;
}

} // namespace

/// Makes a Load, Assign or Update one step, if its target is `_Atomic`.
const ir::Expr *ExprLowering::withAtomicity(const Node &node, ir::Expr &access,
                                            const clang::Expr &target) {
  if (!target.getType()->isAtomicType())
    return &access;
  auto *operation = unit.program.make<ir::AtomicOperation>();
  if (access.kind != Kind::Load) {
    operation->action = access.kind == Kind::Assign ? Action::Store : Action::Formula;
    operation->yields = access.flag ? Yield::Old : Yield::New;
    operation->value = 1;
  }
  if (access.kind == Kind::Update) {
    const auto *compound = dyn_cast<clang::CompoundAssignOperator>(&node.expression);
    if (auto obstacle = obstacleInUpdate(
            access, compound ? types.lower(compound->getComputationLHSType()) : access.type))
      return unsupported(node, std::move(*obstacle));
  }
  operation->obstacleToSharing = obstacleInAlignment(unit.ast, target.getType(), &target);
  leaveChecksToAccess(*access.operands[0]);
  access.atomic = operation;
  return &access;
}

const ir::Expr *ExprLowering::atomicExpression(const Node &node) {
  const auto &call = node.as<AtomicExpr>();
  llvm::StringRef name = call.getOpAsString();
  if (call.getOp() == AtomicExpr::AO__c11_atomic_init) {
    const ir::Type *cell = types.lower(call.getPtr()->getType()->getPointeeType());
    if (auto obstacle = obstacleInAction(cell, Action::Store))
      return unsupported(node, std::move(*obstacle));
    return node.build.make(Kind::Assign, cell,
                           {targetOf(unit.program, value(*call.getPtr()), cell),
                            node.build.convert(value(*call.getVal1()), cell)});
  }
  const std::optional<AtomicBuiltin> builtin = atomicBuiltinNamed(name);
  if (!builtin)
    return unsupported(node, fmt::format("the builtin '{}'", name.str()));
  llvm::SmallVector<const clang::Expr *, 6> arguments{call.getPtr()};
  for (const Role role : builtin->roles)
    if (!isImplied(role))
      arguments.push_back(argumentOf(call, builtin->action, role));
  const clang::SourceManager &sources = unit.ast.getSourceManager();
  if (sources.isInSystemMacro(call.getBuiltinLoc()))
    name =
        clang::Lexer::getImmediateMacroName(call.getBuiltinLoc(), sources, unit.ast.getLangOpts());
  return atomicOperation(node, name, *builtin, arguments);
}

/// Null unless the builtin has to do with atomics.
const ir::Expr *ExprLowering::atomicCall(const Node &node, const clang::FunctionDecl &callee) {
  const auto &call = node.as<clang::CallExpr>();
  switch (callee.getBuiltinID()) {
  // A fence orders nothing that a proof does not take to be in order already.
  case clang::Builtin::BI__sync_synchronize:
    return node.build.number(llvm::APSInt::get(0), unit.program.types.plainInt());
  case clang::Builtin::BI__c11_atomic_thread_fence:
  case clang::Builtin::BI__c11_atomic_signal_fence:
  case clang::Builtin::BI__atomic_thread_fence:
  case clang::Builtin::BI__atomic_signal_fence: return value(*call.getArg(0));
  case clang::Builtin::BI__c11_atomic_is_lock_free:
  case clang::Builtin::BI__atomic_is_lock_free:
  case clang::Builtin::BI__atomic_always_lock_free: return isLockFree(node);
  default: break;
  }
  // Clang adds the size in bytes to the name of a `__sync` builtin.
  const llvm::StringRef name = callee.getName().rtrim("0123456789").rtrim('_');
  const std::optional<AtomicBuiltin> builtin = atomicBuiltinNamed(name);
  if (!builtin)
    return nullptr;
  const size_t implied = llvm::count_if(builtin->roles, isImplied);
  if (call.getNumArgs() + implied != 1 + builtin->roles.size())
    return unsupported(node, fmt::format("further arguments to '{}'", name.str()));
  return atomicOperation(node, name, *builtin, {call.getArgs(), call.getNumArgs()});
}

const ir::Expr *ExprLowering::isLockFree(const Node &node) {
  const auto &call = node.as<clang::CallExpr>();
  std::vector<const ir::Expr *> operands;
  for (const clang::Expr *argument : call.arguments()) {
    if (argument->HasSideEffects(unit.ast))
      return unsupported(node, "side effects in a test for lock-freedom, which may not happen");
    operands.push_back(value(*argument));
  }
  clang::Expr::EvalResult known;
  if (call.EvaluateAsInt(known, unit.ast))
    return node.build.number(known.Val.getInt(), node.type);
  return node.build.make(Kind::Opaque, node.type, std::move(operands));
}

const ir::Expr *ExprLowering::atomicOperation(const Node &node, llvm::StringRef name,
                                              const AtomicBuiltin &builtin,
                                              llvm::ArrayRef<const clang::Expr *> arguments) {
  // `__atomic_test_and_set` and `__atomic_clear` access one byte through a `void *`, which later
  // versions of Clang make a `char *`.
  const clang::Expr *pointer = arguments.front();
  const auto *conversion = dyn_cast<clang::ImplicitCastExpr>(pointer);
  const bool isByte = pointer->getType()->isVoidPointerType() ||
                      (!builtin.barrier &&
                       (builtin.roles.back() == Role::Zero || builtin.roles.back() == Role::One));
  if (isByte && conversion && conversion->getCastKind() == clang::CK_BitCast)
    pointer = conversion->getSubExpr();
  const clang::QualType target = pointer->getType()->getPointeeType();
  if (target.isNull())
    return unsupported(node, "an atomic operation on something that is no pointer");
  const ir::Type *cell = types.lower(target);
  if (auto obstacle = obstacleInAction(cell, builtin.action))
    return unsupported(node, std::move(*obstacle));
  if (isByte && unit.program.types.sizeOf(cell) != 1)
    return unsupported(node, fmt::format("'{}' on one byte of '{}'", name.str(), spell(cell)));

  auto *operation =
      unit.program.make<ir::AtomicOperation>({builtin.action, builtin.yields, name.str()});
  const bool isOffset = cell->is(TypeKind::Pointer) && builtin.action > Action::Formula;
  if (isOffset && target->isAtomicType()) {
    operation->stride = unit.program.types.sizeOf(cell->pointee()).value_or(0);
    if (operation->stride == 0 || !isa<AtomicExpr>(node.expression))
      return unsupported(node, "arithmetic on a pointer to something that has no size");
  }
  operation->obstacleToSharing =
      builtin.barrier
          ? fmt::format("'{}' on shared memory: it is only {} barrier, and proofs assume that all "
                        "threads see all steps in one order; use an '__atomic' builtin with "
                        "'__ATOMIC_SEQ_CST'",
                        name.str(), builtin.barrier)
          : obstacleInAlignment(unit.ast, target, placeAddressedBy(*pointer));

  const ir::Type *boolean = unit.program.types.simple(TypeKind::Bool);
  const auto operandFor = [&](Role role) -> const ir::Expr * {
    if (isImplied(role))
      return node.build.number(llvm::APSInt::get(role == Role::Zero ? 0 : 1),
                               role == Role::AlwaysWeak ? boolean : unit.program.types.plainInt());
    arguments = arguments.drop_front();
    return value(*arguments.front());
  };
  ir::Expr *step = node.build.make(Kind::Atomic, builtin.yields == Yield::Success ? boolean : cell,
                                   {targetOf(unit.program, value(*pointer), cell)});
  if (node.type->is(TypeKind::Void))
    step->type = node.type;
  leaveChecksToAccess(*step->operands[0]);
  step->atomic = operation;
  for (const Role role : builtin.roles) {
    const ir::Expr *operand = operandFor(role);
    unsigned &slot = slotOf(*operation, role);
    if (role == Role::ValueAddress || role == Role::ExpectedAddress || role == Role::ResultAddress)
      operand = targetOf(unit.program, operand, cell);
    else if (role == Role::Order || role == Role::FailureOrder)
      operand = node.build.convert(operand, unit.program.types.plainInt());
    else if (!isOffset)
      operand = node.build.convert(operand, &slot == &operation->isWeak ? boolean : cell);
    slot = step->operands.size();
    step->operands.push_back(operand);
  }
  return step;
}

/// `flag->_Value`, which the macros of <stdatomic.h> write. An `atomic_flag` is that `bool` itself.
const ir::Expr *ExprLowering::insideFlag(const Node &node) {
  const auto &access = node.as<clang::MemberExpr>();
  if (!access.isArrow())
    return unsupported(node, "the inside of an 'atomic_flag'");
  return node.build.make(Kind::Dereference, node.type, {value(*access.getBase())});
}

} // namespace geist::frontend
