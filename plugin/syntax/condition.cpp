#include "syntax/condition.h"

#include "syntax/parser.h"

#include "llvm/ADT/APSInt.h"
#include "llvm/ADT/StringSwitch.h"

namespace geist::syntax {
namespace {

using llvm::APSInt;
using llvm::ArrayRef;
using llvm::StringRef;

constexpr unsigned width = 64;

APSInt truth(bool value) { return APSInt::get(value); }

void makeNumber(Token &token, bool value) {
  token.kind = Token::Kind::Number;
  token.text = value ? "1" : "0";
}

/// Computes in `intmax_t` and `uintmax_t`. An operand that is not `isLive` counts only by its type.
class Evaluator {
public:
  explicit Evaluator(report::Failures &failures) : failures(failures) {}

  bool holds(const Expr &condition) { return !value(condition, true).isZero() && !hasFailed; }

private:
  APSInt reject(const Expr &where, std::string message) {
    if (!hasFailed)
      failures.add(report::Kind::Syntax, where.range, std::move(message));
    hasFailed = true;
    return truth(false);
  }

  APSInt value(const Expr &expr, bool isLive) {
    switch (expr.kind) {
    case Expr::Kind::Error: return truth(false);
    case Expr::Kind::Integer:
    case Expr::Kind::Character: return literal(expr);
    case Expr::Kind::Unary: return unary(expr, value(*expr.operands[0], isLive));
    case Expr::Kind::Binary: return binary(expr, isLive);
    case Expr::Kind::Conditional: return conditional(expr, isLive);
    default: return reject(expr, "expected an integer constant in this condition");
    }
  }

  APSInt literal(const Expr &expr) {
    uint64_t number = 0;
    if (expr.text.getAsInteger(10, number))
      return reject(expr, "this number is too large for a directive");
    bool hasUnsignedSuffix = expr.type && expr.type->sign == Type::Sign::Unsigned;
    return APSInt(llvm::APInt(width, number), hasUnsignedSuffix || number > INT64_MAX);
  }

  APSInt unary(const Expr &expr, const APSInt &operand) {
    if (expr.text == "!")
      return truth(operand.isZero());
    if (expr.text == "+")
      return operand;
    if (expr.text == "-" || expr.text == "~")
      return expr.text == "-" ? -operand : ~operand;
    return reject(expr, quoted(expr.text) + " cannot be used in a directive");
  }

  APSInt conditional(const Expr &expr, bool isLive) {
    bool isTrue = !value(*expr.operands[0], isLive).isZero();
    APSInt whenTrue = value(*expr.operands[1], isLive && isTrue);
    APSInt whenFalse = value(*expr.operands[2], isLive && !isTrue);
    return APSInt(isTrue ? whenTrue : whenFalse, whenTrue.isUnsigned() || whenFalse.isUnsigned());
  }

  APSInt binary(const Expr &expr, bool isLive) {
    StringRef op = expr.text;
    APSInt left = value(*expr.operands[0], isLive);
    if (op == "&&" || op == "||") {
      bool isDecided = left.isZero() == (op == "&&");
      APSInt right = value(*expr.operands[1], isLive && !isDecided);
      return truth(!(isDecided ? left : right).isZero());
    }
    APSInt right = value(*expr.operands[1], isLive);
    if (op == "<<" || op == ">>") {
      if (right.uge(width))
        return isLive ? reject(expr, "this shift is out of range") : left;
      return op == "<<" ? left << right.getZExtValue() : left >> right.getZExtValue();
    }
    left.setIsUnsigned(left.isUnsigned() || right.isUnsigned());
    right.setIsUnsigned(left.isUnsigned());
    if (op == "/" || op == "%") {
      if (right.isZero())
        return isLive ? reject(expr, "this condition divides by zero") : left;
      return op == "/" ? left / right : left % right;
    }
    return total(op, left, right);
  }

  static APSInt total(StringRef op, const APSInt &left, const APSInt &right) {
    return llvm::StringSwitch<APSInt>(op)
        .Case("+", left + right)
        .Case("-", left - right)
        .Case("*", left * right)
        .Case("&", left & right)
        .Case("|", left | right)
        .Case("^", left ^ right)
        .Case("<", truth(left < right))
        .Case("<=", truth(left <= right))
        .Case(">", truth(left > right))
        .Case(">=", truth(left >= right))
        .Case("==", truth(left == right))
        .Default(truth(left != right));
  }

  report::Failures &failures;
  bool hasFailed = false;
};

/// Replaces each `defined X` and `defined(X)` by its value. Empty if one is malformed.
Lexemes replaceDefined(ArrayRef<Lexeme> rest, MacroTable &macros, report::Failures &failures) {
  Lexemes result;
  while (!rest.empty()) {
    Lexeme &token = result.emplace_back(rest.front());
    rest = rest.drop_front();
    if (!token.is("defined"))
      continue;
    bool hasParentheses = rest.size() >= 3 && rest[0].is("(") && rest[2].is(")");
    if (rest.empty() || rest[hasParentheses].kind != Token::Kind::Word) {
      failures.add(report::Kind::Syntax, token.range(), "expected a macro name after 'defined'");
      return {};
    }
    makeNumber(token, macros.find(rest[hasParentheses].text, token.isFromLibrary) != nullptr);
    rest = rest.drop_front(hasParentheses ? 3 : 1);
  }
  return result;
}

} // namespace

bool evaluateCondition(ArrayRef<Lexeme> condition, MacroTable &macros, Expander &expander,
                       report::Failures &failures) {
  size_t failuresBefore = failures.size();
  std::vector<Token> tokens;
  for (Token token : expander.expand(replaceDefined(condition, macros, failures))) {
    if (token.text == "defined")
      failures.add(report::Kind::Syntax, {token.location, token.location},
                   "'defined' cannot come out of a macro");
    if (token.kind == Token::Kind::Word)
      makeNumber(token, token.text == "true");
    tokens.push_back(token);
  }
  if (tokens.empty() && failures.size() == failuresBefore)
    failures.add(report::Kind::Syntax, condition.front().range(), "this condition is empty");
  if (failures.size() != failuresBefore)
    return false;
  Parser parser(failures);
  return Evaluator(failures).holds(parser.parseExpression(tokens));
}

} // namespace geist::syntax
