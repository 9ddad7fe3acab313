#include "ir/spell.h"

#include "ir/atomic.h"
#include "ir/builtin.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

#include <array>

namespace geist::ir {
namespace {

using Kind = Expr::Kind;

enum Precedence : uint8_t { Loosest = 0, Additive = 10, Prefix = 12, Postfix = 13 };

struct OperatorInfo {
  const char *text;
  unsigned precedence;
};

constexpr std::array<OperatorInfo, 21> operators{
    {{"+", Additive}, {"-", Additive}, {"*", 11},    {"/", 11}, {"%", 11}, {"<<", 9},
     {">>", 9},       {"&", 6},        {"|", 4},     {"^", 5},  {"==", 7}, {"!=", 7},
     {"<", 8},        {"<=", 8},       {">", 8},     {">=", 8}, {"&&", 3}, {"||", 2},
     {"-", Prefix},   {"~", Prefix},   {"!", Prefix}}};

class Speller {
public:
  explicit Speller(Renaming rename, const Expr *update = nullptr)
      : rename(rename), update(update) {}

  std::string spell(const Expr &expression, unsigned context = Loosest) {
    const auto [text, precedence] = spellBare(expression);
    return precedence < context ? "(" + text + ")" : text;
  }

private:
  using Spelling = std::pair<std::string, unsigned>;

  std::string list(llvm::ArrayRef<const Expr *> items) {
    std::string text;
    for (const Expr *item : items)
      text += (text.empty() ? "" : ", ") + spell(*item);
    return text;
  }

  Spelling call(const std::string &name, llvm::ArrayRef<const Expr *> arguments,
                bool needsParentheses = true) {
    return {arguments.empty() && !needsParentheses ? name : name + "(" + list(arguments) + ")",
            Postfix};
  }

  Spelling infix(const Expr &expression, OperatorInfo info) {
    return {spell(*expression.operands[0], info.precedence) + " " + info.text + " " +
                spell(*expression.operands[1], info.precedence + 1),
            info.precedence};
  }

  Spelling variable(const Variable &declaration) {
    const std::string other = rename ? rename(declaration) : "";
    if (other.empty())
      return {declaration.name, Postfix};
    if (asOperand(other) != other)
      return {other, Loosest};
    return {other, other.front() == '&' || other.front() == '*' || other.front() == '-' ? Prefix
                                                                                        : Postfix};
  }

  Spelling dereference(const Expr &pointer) {
    if (pointer.kind == Kind::PointerAdd && pointer.op == Operator::Add)
      return {spell(*pointer.operands[0], Postfix) + "[" + spell(*pointer.operands[1]) + "]",
              Postfix};
    return {"*" + spell(pointer, Prefix), Prefix};
  }

  Spelling member(const Expr &expression) {
    const Expr *base = expression.operands[0];
    while (base->kind == Kind::Member && base->field->name.empty())
      base = base->operands[0];
    if (base->kind == Kind::Dereference && base->operands[0]->kind != Kind::PointerAdd)
      return {spell(*base->operands[0], Postfix) + "->" + expression.field->name, Postfix};
    return {spell(*base, Postfix) + "." + expression.field->name, Postfix};
  }

  Spelling compound(const Expr &assignment) {
    const Expr *operation = assignment.operands[2];
    while (operation->kind == Kind::Convert)
      operation = operation->operands[0];
    const std::string sign = operators[static_cast<size_t>(operation->op)].text;
    if (assignment.flag)
      return {spell(*assignment.operands[0], Postfix) + sign + sign, Postfix};
    return {spell(*assignment.operands[0], Prefix) + " " + sign + "= " +
                spell(*assignment.operands[1]),
            Loosest};
  }

  Spelling atomic(const Expr &operation) {
    const Expr &object = *operation.operands[0];
    const std::string address =
        object.kind == Kind::Dereference ? spell(*object.operands[0]) : "&" + spell(object, Prefix);
    const bool isAll = !operation.atomic->value && !operation.atomic->result;
    return {operation.atomic->name + "(" + address + (isAll ? ")" : ", ...)"), Postfix};
  }

  Spelling builtin(const Expr &expression, OperatorInfo info) {
    const llvm::ArrayRef<const Expr *> operands = expression.operands;
    switch (builtinOf(expression)) {
    case Builtin::FloatConstant: return {expression.text, Postfix};
    case Builtin::FloatNegate: return {"-" + spell(*operands[0], Prefix), Prefix};
    case Builtin::FloatCompare: return infix(expression, info);
    case Builtin::FirstArgument:
      return {"va_arg(" + spell(*operands[0]->operands[0]) + ", " + ir::spell(expression.type) +
                  ")",
              Postfix};
    case Builtin::Overflow:
      return {expression.text + "(" + list(operands.drop_back()) + ", ...)", Postfix};
    default:
      return expression.text.empty() ? spellBare(*operands[0]) : call(expression.text, operands);
    }
  }

  static Spelling quoted(const std::string &bytes) {
    std::string text;
    llvm::raw_string_ostream(text).write_escaped(bytes);
    return {"\"" + text + "\"", Postfix};
  }

  Spelling spellBare(const Expr &expression) {
    const llvm::ArrayRef<const Expr *> operands = expression.operands;
    const OperatorInfo info = operators[static_cast<size_t>(expression.op)];
    switch (expression.kind) {
    case Kind::Variable: return variable(*expression.variable);
    case Kind::Dereference: return dereference(*operands[0]);
    case Kind::Member:
    case Kind::Extract: return member(expression);
    case Kind::Number:
      return {expression.measured ? "sizeof(" + ir::spell(expression.measured) + ")"
                                  : expression.text,
              Postfix};
    case Kind::Boolean: return {expression.flag ? "true" : "false", Postfix};
    case Kind::Null:
    case Kind::Zero: return {"0", Postfix};
    case Kind::String: return quoted(expression.text);
    case Kind::Load:
    case Kind::Convert: return spellBare(*operands[0]);
    case Kind::AddressOf:
      if (operands[0]->type->is(Type::Kind::Array))
        return spellBare(*operands[0]);
      return {"&" + spell(*operands[0], Prefix), Prefix};
    case Kind::FunctionAddress: return {expression.function->name, Postfix};
    case Kind::Unary: return {info.text + spell(*operands[0], Prefix), Prefix};
    case Kind::Binary:
    case Kind::PointerAdd: return infix(expression, info);
    case Kind::PointerDistance: return infix(expression, {"-", Additive});
    case Kind::Conditional:
      return {spell(*operands[0], 2) + " ? " + spell(*operands[1]) + " : " + spell(*operands[2], 1),
              1};
    case Kind::Aggregate: return {"{" + list(operands) + "}", Postfix};
    case Kind::Assign: return infix(expression, {"=", Loosest});
    case Kind::Comma: return {list(operands), Loosest};
    case Kind::Update: return compound(expression);
    case Kind::OldValue:
    case Kind::RightSide:
      return update ? spellBare(*update->operands[expression.kind == Kind::OldValue ? 0 : 1])
                    : Spelling{"...", Postfix};
    case Kind::Call: return call(expression.function->name, operands);
    case Kind::Builtin: return builtin(expression, info);
    case Kind::Atomic: return atomic(expression);
    case Kind::PointerCall:
    case Kind::ApplyValue: return call(spell(*operands[0], Postfix), operands.drop_front());
    case Kind::Apply:
    case Kind::PureValue: return call(expression.pure->name, operands, false);
    case Kind::PredicateValue:
      return call(expression.predicate->name,
                  operands.drop_front(expression.predicate->site ? 1 : 0), false);
    case Kind::Select:
      return {spell(*operands[0], Postfix) + "." +
                  expression.pure->parameters[expression.index]->name,
              Postfix};
    case Kind::Match: return {"switch (" + spell(*operands[0]) + ") {...}", Postfix};
    case Kind::Forall: {
      const Case<Expr> &only = expression.cases.front();
      return {"forall_(" + ir::spell(only.variables.front()->type) + " " +
                  only.variables.front()->name + "; " + spell(*only.body) + ")",
              Postfix};
    }
    case Kind::Omitted: return {"_", Postfix};
    case Kind::Implements: return call("is_" + expression.functionType->name, operands);
    case Kind::CurrentThread: return {"currentThread", Postfix};
    default: return {"...", Postfix};
    }
  }

  Renaming rename;
  const Expr *update;
};

} // namespace

std::string spell(const Expr &expression, Renaming rename) {
  return Speller(rename).spell(expression);
}

std::string spellWithin(const Expr *update, const Expr &part) {
  return Speller(nullptr, update).spell(part);
}

std::string spell(const Pattern &pattern, Renaming rename) {
  if (pattern.kind == Pattern::Kind::Value)
    return spell(*pattern.value, rename);
  if (pattern.kind != Pattern::Kind::Constructor)
    return "_";
  std::vector<std::string> fields;
  fields.reserve(pattern.fields.size());
  for (const Pattern &field : pattern.fields)
    fields.push_back(spell(field, rename));
  return pattern.constructor->name + "(" + llvm::join(fields, ", ") + ")";
}

std::string asOperand(const std::string &text) {
  int depth = 0;
  for (const char character : text) {
    depth += static_cast<int>(character == '(' || character == '[') -
             static_cast<int>(character == ')' || character == ']');
    if (character == ' ' && depth == 0)
      return "(" + text + ")";
  }
  return text;
}

} // namespace geist::ir
