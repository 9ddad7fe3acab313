// The operations on floating point that do not round. Any other gives an unknown value.
#include "clang/lower_expression.h"

#include "ir/builtin.h"

#include "clang/Basic/TargetInfo.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"

namespace geist::frontend {
namespace {

using ir::Builtin;
using ir::Operator;
using llvm::APFloat;
using Kind = ir::Expr::Kind;

/// A finite value that is not negative, as a Number's text.
std::string exactly(const APFloat &value) {
  if (value.isZero())
    return "0";
  const int precision = static_cast<int>(APFloat::semanticsPrecision(value.getSemantics()));
  const int exponent = ilogb(value) - precision + 1;
  llvm::APSInt digits(precision + std::abs(exponent) + 1, /*isUnsigned=*/true);
  bool isExact = false;
  scalbn(value, -exponent, APFloat::rmTowardZero)
      .convertToInteger(digits, APFloat::rmTowardZero, &isExact);
  if (exponent >= 0)
    return llvm::toString(digits << exponent, 10);
  return llvm::toString(digits, 10) + "/" +
         llvm::toString(llvm::APInt::getOneBitSet(digits.getBitWidth(), -exponent), 10, false);
}

std::optional<Operator> comparisonOf(const clang::BinaryOperator &operation) {
  switch (operation.getOpcode()) {
  case clang::BO_EQ: return Operator::Equal;
  case clang::BO_NE: return Operator::NotEqual;
  case clang::BO_LT: return Operator::Less;
  case clang::BO_LE: return Operator::LessEqual;
  case clang::BO_GT: return Operator::Greater;
  case clang::BO_GE: return Operator::GreaterEqual;
  default: return std::nullopt;
  }
}

bool isFloating(const clang::Expr &expression) {
  return expression.getType()->isRealFloatingType();
}

/// The x87 keeps more digits in a register than in memory, so there one value can compare two ways.
bool valuesAreStable(const clang::ASTContext &ast) {
  return ast.getTargetInfo().getFPEvalMethod() == clang::LangOptions::FEM_Source &&
         !ast.getTargetInfo().getTriple().isPPC(); // Its `long double` is a pair.
}

} // namespace

/// Null unless the node is such an operation.
const ir::Expr *ExprLowering::exactFloating(const Node &node) {
  const auto *conversion = dyn_cast<clang::CastExpr>(&node.expression);
  const auto *binary = dyn_cast<clang::BinaryOperator>(&node.expression);
  if (!isFloating(node.expression) && !(conversion && isFloating(*conversion->getSubExpr())) &&
      !(binary && isFloating(*binary->getLHS())))
    return nullptr;
  const clang::FPOptions options = node.expression.getFPFeaturesInEffect(unit.ast.getLangOpts());
  if (options.getNoHonorNaNs() || options.getNoHonorInfs() || options.getAllowFPReassociate())
    return unsupported(node, "floating point under -ffast-math or a part of it");
  if (!valuesAreStable(unit.ast))
    return nullptr;
  if (conversion)
    return floatingConversion(node);
  if (const std::optional<Operator> op = binary ? comparisonOf(*binary) : std::nullopt) {
    ir::Expr *comparison = node.build.builtin(Builtin::FloatCompare, {},
                                              unit.program.types.simple(ir::Type::Kind::Bool),
                                              {value(*binary->getLHS()), value(*binary->getRHS())});
    comparison->op = *op;
    return comparison;
  }
  if (const auto *unary = dyn_cast<clang::UnaryOperator>(&node.expression);
      unary && unary->getOpcode() == clang::UO_Minus)
    return node.build.builtin(Builtin::FloatNegate, {}, node.type, {value(*unary->getSubExpr())});
  const auto *literal = dyn_cast<clang::FloatingLiteral>(&node.expression);
  if (!literal || !literal->getValue().isFinite())
    return nullptr;
  ir::Expr *number = node.build.make(Kind::Number, unit.program.types.simple(ir::Type::Kind::Real));
  number->text = exactly(literal->getValue());
  llvm::SmallString<16> written;
  literal->getValue().toString(written, /*FormatPrecision=*/6);
  return node.build.builtin(Builtin::FloatConstant, written.str().str(), node.type, {number});
}

const ir::Expr *ExprLowering::floatingConversion(const Node &node) {
  const auto &conversion = node.as<clang::CastExpr>();
  const clang::Expr &operand = *conversion.getSubExpr();
  if (types.lower(operand.getType())->is(ir::Type::Kind::Unsupported))
    return nullptr;
  switch (conversion.getCastKind()) {
  case clang::CK_FloatingCast:
    return unit.ast.getFloatingTypeOrder(operand.getType(), conversion.getType()) <= 0
               ? node.build.builtin(Builtin::FloatWiden, {}, node.type, {value(operand)})
               : nullptr;
  case clang::CK_FloatingToIntegral:
    return node.type->is(ir::Type::Kind::Integer)
               ? node.build.builtin(Builtin::FloatToInteger, {}, node.type, {value(operand)})
               : nullptr;
  case clang::CK_IntegralToFloating: {
    const unsigned precision =
        APFloat::semanticsPrecision(unit.ast.getFloatTypeSemantics(conversion.getType()));
    const ir::Type *widest = unit.program.types.integer(ir::Rank::Int128, true);
    const ir::Expr *integer = value(operand);
    return node.build.builtin(
        Builtin::FloatFromInteger, {}, node.type,
        {integer->type->is(ir::Type::Kind::Bool) ? node.build.convert(integer, widest) : integer,
         node.build.number(llvm::APSInt(llvm::APInt::getOneBitSet(128, precision)), widest)});
  }
  default: return nullptr;
  }
}

} // namespace geist::frontend
