#include "ghost-erasure/shim/model.h"

#include "llvm/ADT/APSInt.h"
#include "llvm/ADT/StringExtras.h"

namespace geist::shim {
namespace {

using ir::Expr;
using ir::Operator;
using ir::Stmt;
using Kind = Expr::Kind;
using TypeKind = ir::Type::Kind;

class Modeller {
public:
  Modeller(ir::Program &program, const ir::Function &declared, const Primitive &primitive)
      : program(program), declared(declared), primitive(primitive), range(declared.range),
        type(declared.contract->parameters[0]->type->pointee()),
        boolean(program.types.simple(TypeKind::Bool)),
        wide(program.types.integer(ir::Rank::Int128, true)) {}

  const ir::Function &build() {
    auto *contract = program.make(*declared.contract);
    contract->atomicity = ir::Contract::Atomicity::Unstated;
    for (const ir::Variable *passed : contract->parameters)
      parameters.push_back(variable(passed->name.empty() ? "operand" : passed->name, passed->type));
    addSteps();
    auto *function = program.make(declared);
    function->contract = contract;
    function->parameters = parameters;
    function->body = statement(ir::Block{steps, range});
    function->isDefined = true;
    return *function;
  }

private:
  void addSteps() {
    if (primitive.operation == Operation::Store) {
      steps.push_back(store(operand(0)));
      return;
    }
    const Expr *old = let("old", make(Kind::Load, type, {cell()}));
    const Expr *result = old;
    if (primitive.operation == Operation::CompareSwap) {
      const Expr *matches = binary(Operator::Equal, boolean, old, operand(0));
      steps.push_back(statement(ir::If{matches, store(operand(1))}));
      // On success C11 hands back `expected`, which as a pointer may be to another object.
      result = primitive.result == Result::Success
                   ? matches
                   : make(Kind::Conditional, type, {matches, operand(0), old});
    } else if (primitive.operation != Operation::Load) {
      const Expr *next = let("next", nextValue(old));
      steps.push_back(store(next));
      result = primitive.result == Result::New ? next : old;
    }
    if (const ir::Variable *returned = declared.contract->result)
      steps.push_back(statement(ir::Return{convert(result, returned->type), {}}));
  }

  const Expr *nextValue(const Expr *old) {
    switch (primitive.operation) {
    case Operation::Add: return arithmetic(Operator::Add, old);
    case Operation::Subtract: return arithmetic(Operator::Subtract, old);
    case Operation::And: return binary(Operator::BitAnd, type, old, operand(0));
    case Operation::Or: return binary(Operator::BitOr, type, old, operand(0));
    case Operation::Xor: return binary(Operator::BitXor, type, old, operand(0));
    default: return operand(0);
    }
  }

  const Expr *arithmetic(Operator op, const Expr *old) {
    const Expr *exact = binary(op, wide, convert(old, wide), convert(operand(0), wide));
    Expr *narrowed = make(Kind::Convert, type, {exact});
    narrowed->wraps = !primitive.aborts;
    if (primitive.aborts) {
      abortIf(Operator::Less, exact, llvm::APSInt::getMinValue(type->bits, !type->isSigned));
      abortIf(Operator::Greater, exact, llvm::APSInt::getMaxValue(type->bits, !type->isSigned));
    }
    return narrowed;
  }

  void abortIf(Operator op, const Expr *value, const llvm::APSInt &limit) {
    auto *contract = program.make<ir::Contract>();
    contract->precondition = contract->postcondition =
        program.make(ir::Assertion{range, ir::Conjunction{}});
    auto *abort = program.make<ir::Function>();
    abort->name = "abort";
    abort->range = range;
    abort->isNoReturn = true;
    abort->contract = contract;
    Expr *call = make(Kind::Call, program.types.simple(TypeKind::Void), {});
    call->function = abort;
    const Expr *isPast = binary(op, boolean, value, number(llvm::toString(limit, 10), wide));
    steps.push_back(statement(ir::If{isPast, statement(ir::Evaluate{call})}));
  }

  const Expr *cell() { return make(Kind::Dereference, type, {read(parameters[0])}); }

  const Expr *operand(size_t index) {
    if (!primitive.constant)
      return convert(read(parameters[1 + index]), type);
    return convert(number(std::to_string(*primitive.constant), program.types.plainInt()), type);
  }

  const Stmt *store(const Expr *value) {
    return statement(ir::Evaluate{make(Kind::Assign, type, {cell(), value})});
  }

  const Expr *let(std::string name, const Expr *value) {
    const ir::Variable *local = variable(std::move(name), value->type);
    steps.push_back(statement(ir::Declare{local, value}));
    return read(local);
  }

  const ir::Variable *variable(std::string name, const ir::Type *its) {
    return program.make<ir::Variable>({.name = std::move(name), .type = its, .range = range});
  }

  const Expr *read(const ir::Variable *local) {
    Expr *place = make(Kind::Variable, local->type, {});
    place->variable = local;
    return make(Kind::Load, local->type, {place});
  }

  const Expr *number(std::string text, const ir::Type *its) {
    Expr *node = make(Kind::Number, its, {});
    node->text = std::move(text);
    return node;
  }

  const Expr *convert(const Expr *value, const ir::Type *target) {
    return value->type == target ? value : make(Kind::Convert, target, {value});
  }

  const Expr *binary(Operator op, const ir::Type *its, const Expr *left, const Expr *right) {
    Expr *node = make(Kind::Binary, its, {left, right});
    node->op = op;
    return node;
  }

  Expr *make(Kind kind, const ir::Type *its, std::vector<const Expr *> operands) {
    auto *node = program.make<Expr>();
    node->kind = kind;
    node->type = its;
    node->range = range;
    node->operands = std::move(operands);
    return node;
  }

  template <class Node> const Stmt *statement(Node node) {
    return program.make(Stmt{range, false, std::move(node)});
  }

  ir::Program &program;
  const ir::Function &declared;
  const Primitive &primitive;
  Range range;
  const ir::Type *type; ///< Of the cell.
  const ir::Type *boolean;
  const ir::Type *wide; ///< Holds every sum and difference.
  std::vector<const ir::Variable *> parameters;
  std::vector<const Stmt *> steps;
};

} // namespace

const ir::Function &model(ir::Program &program, const ir::Function &declared,
                          const Primitive &primitive) {
  return Modeller(program, declared, primitive).build();
}

} // namespace geist::shim
