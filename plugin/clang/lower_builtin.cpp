// The builtins of GNU C, other than the atomic ones.
#include "clang/lower_expression.h"

#include "ir/builtin.h"
#include "ir/spell.h"

#include "clang/Basic/TargetInfo.h"
#include "llvm/ADT/StringSwitch.h"

namespace geist::frontend {
namespace {

using ir::Builtin;
using ir::Operator;
using Kind = ir::Expr::Kind;
using TypeKind = ir::Type::Kind;

/// Those whose operands are plain values.
std::optional<Builtin> plainBuiltin(llvm::StringRef name) {
  return llvm::StringSwitch<std::optional<Builtin>>(name)
      .Case("unreachable", Builtin::Unreachable)
      .Case("trap", Builtin::Trap)
      .Cases("expect", "unpredictable", "expect_with_probability", Builtin::First)
      .Cases("popcount", "popcountl", "popcountll", Builtin::CountOnes)
      .Cases("parity", "parityl", "parityll", Builtin::Parity)
      .Cases("clz", "clzl", "clzll", Builtin::LeadingZeros)
      .Cases("ctz", "ctzl", "ctzll", Builtin::TrailingZeros)
      .Cases("ffs", "ffsl", "ffsll", Builtin::FirstSet)
      .Cases("bswap16", "bswap32", "bswap64", Builtin::SwapBytes)
      .StartsWith("rotateleft", Builtin::RotateLeft)
      .StartsWith("rotateright", Builtin::RotateRight)
      .Default(std::nullopt);
}

/// Of `add_overflow`, `uaddl_overflow` and their kin.
std::optional<Operator> checkedOperator(llvm::StringRef name) {
  if (!name.consume_back("_overflow"))
    return std::nullopt;
  return llvm::StringSwitch<std::optional<Operator>>(name.rtrim('l'))
      .Cases("add", "sadd", "uadd", Operator::Add)
      .Cases("sub", "ssub", "usub", Operator::Subtract)
      .Cases("mu", "smu", "umu", Operator::Multiply)
      .Default(std::nullopt);
}

/// Defined on all operands, and touching no memory. <math.h> makes macros of most.
bool givesAnyValue(llvm::StringRef name) {
  return llvm::StringSwitch<bool>(name)
      .Cases("inf", "inff", "infl", "huge_val", "huge_valf", "huge_vall", true)
      .Cases("fabs", "fabsf", "fabsl", "signbit", "signbitf", "signbitl", true)
      .Cases("isnan", "isinf", "isinf_sign", "isfinite", "isnormal", "isunordered", true)
      .Cases("isless", "islessequal", "isgreater", "isgreaterequal", "islessgreater", true)
      .Case("prefetch", true)
      .Default(false);
}

} // namespace

/// Null if there is no rule for it.
const ir::Expr *ExprLowering::gnuBuiltin(const Node &node, llvm::StringRef fullName) {
  const auto &call = node.as<clang::CallExpr>();
  llvm::StringRef name = fullName;
  if (!name.consume_front("__builtin_"))
    return nullptr;
  const auto operands = [&] {
    std::vector<const ir::Expr *> values;
    for (const clang::Expr *argument : call.arguments())
      values.push_back(value(*argument));
    return values;
  };
  if (name == "constant_p") {
    // Unless the front end can tell, the optimizer does. The operand is not evaluated.
    clang::Expr::EvalResult known;
    return call.EvaluateAsInt(known, unit.ast)
               ? node.build.number(known.Val.getInt(), node.type)
               : node.build.make(Kind::Opaque, unit.program.types.simple(TypeKind::Bool));
  }
  if (name == "va_start" || name == "va_copy" || name == "va_end")
    return setArgumentList(node, name);
  if (name == "assume")
    return call.getArg(0)->HasSideEffects(unit.ast)
               ? unsupported(node, "a '__builtin_assume' with a side effect or a call")
               : node.build.make(Kind::CAssert, node.type, {condition(*call.getArg(0))});
  if (name == "expect" && call.getArg(1)->isIntegerConstantExpr(unit.ast))
    return value(*call.getArg(0));
  if (const std::optional<Builtin> builtin = plainBuiltin(name))
    return node.build.builtin(*builtin, fullName.str(), node.type, operands());
  if (const std::optional<Operator> op = checkedOperator(name))
    return checkedArithmetic(node, fullName, *op, operands());
  if (givesAnyValue(name))
    return node.build.make(Kind::Opaque, node.type, operands());
  if (name.rtrim("fl") == "nan" && call.isEvaluatable(unit.ast))
    return node.build.make(Kind::Opaque, node.type);
  return nullptr;
}

/// `htons` and its kin, and the inline functions behind <byteswap.h> and <endian.h>. Null for any
/// other.
const ir::Expr *ExprLowering::byteOrder(const Node &node, const clang::FunctionDecl &function) {
  const llvm::StringRef name = function.getName();
  const bool isNetwork =
      llvm::is_contained<llvm::StringRef>({"htons", "htonl", "ntohs", "ntohl"}, name);
  const bool isSwap = name.starts_with("__bswap_");
  const auto &call = node.as<clang::CallExpr>();
  const clang::FunctionDecl *definition = function.getDefinition();
  if (!(isNetwork || isSwap || (name.starts_with("__uint") && name.ends_with("_identity"))) ||
      !unit.source.isInSystemHeader(
          (definition ? *definition : *function.getFirstDecl()).getLocation()) ||
      call.getNumArgs() != 1 || !node.type->is(TypeKind::Integer) || node.type->isSigned ||
      types.lower(call.getArg(0)->getType()) != node.type)
    return nullptr;
  const ir::Expr *operand = value(*call.getArg(0));
  return isSwap || (isNetwork && unit.ast.getTargetInfo().isLittleEndian())
             ? node.build.builtin(Builtin::SwapBytes, name.str(), node.type, {operand})
             : operand;
}

const ir::Expr *ExprLowering::checkedArithmetic(const Node &node, llvm::StringRef name, Operator op,
                                                std::vector<const ir::Expr *> operands) {
  for (const ir::Expr *&operand : operands) {
    if (operand->kind == Kind::Unsupported)
      return operand;
    if (operand->type->is(TypeKind::Bool))
      operand = node.build.convert(operand, unit.program.types.plainInt());
  }
  const ir::Expr *pointer = operands[2];
  const ir::Type *result = pointer->type->pointee();
  if (!result->is(TypeKind::Integer))
    return unsupported(node, "a result of type '" + spell(result) + "'");
  operands[2] =
      pointer->kind == Kind::AddressOf && pointer->operands[0]->type == result
          ? pointer->operands[0]
          : ExprBuilder(unit.program, pointer->range).make(Kind::Dereference, result, {pointer});
  ir::Expr *lowered =
      node.build.builtin(Builtin::Overflow, name.str(), node.type, std::move(operands));
  lowered->op = op;
  return lowered;
}

/// `a ?: b` is `({ T t = a; t ? t : b; })`.
const ir::Expr *ExprLowering::firstOrElse(const Node &node) {
  const auto &choice = node.as<clang::BinaryConditionalOperator>();
  const ir::Expr *first = value(*choice.getCommon());
  const ir::Expr *second = node.build.convert(value(*choice.getFalseExpr()), node.type);
  if (first->kind == Kind::Unsupported)
    return first;
  const auto *kept = unit.program.make<ir::Variable>(
      {.name = ir::spell(*first), .type = first->type, .range = first->range});
  const ExprBuilder build(unit.program, first->range, wrapsAll);
  ir::Expr *place = build.make(Kind::Variable, first->type);
  place->variable = kept;
  const ir::Expr *again = build.make(Kind::Load, first->type, {place});
  ir::Expr *lowered = node.build.make(
      Kind::Statements, node.type,
      {node.build.make(Kind::Conditional, node.type,
                       {build.toBool(again), build.convert(again, node.type), second})});
  const auto *declaration =
      unit.program.make<ir::Stmt>({first->range, false, ir::Declare{kept, first}});
  lowered->statements =
      unit.program.make<ir::Stmt>({first->range, false, ir::Block{{declaration}, first->range}});
  return lowered;
}

} // namespace geist::frontend
