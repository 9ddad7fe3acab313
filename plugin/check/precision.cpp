#include "check/precision.h"

#include "check/patterns.h"
#include "check/places.h"
#include "ir/walk.h"

#include "llvm/ADT/SetOperations.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace geist::check {
namespace {

/// What the inputs determine on one path through a body.
struct Known {
  llvm::SmallPtrSet<const ir::Variable *, 16> variables;
  bool isImpossible = false;

  /// Keeps what is known on this path and on `other`.
  void meet(const Known &other) {
    if (isImpossible)
      *this = other;
    else if (!other.isImpossible)
      llvm::set_intersect(variables, other.variables);
  }
};

class Precision {
public:
  Precision(Unit &unit, const ir::Predicate &predicate) : unit(unit), predicate(predicate) {}

  void check(const ir::PredicateBody &body, llvm::ArrayRef<const ir::Variable *> captured) {
    known.variables.insert(captured.begin(), captured.end());
    const llvm::ArrayRef parameters(body.parameters);
    known.variables.insert(body.indices.begin(), body.indices.end());
    known.variables.insert(parameters.begin(), parameters.begin() + *predicate.type->inputs);
    visit(*body.assertion);
    for (const ir::Variable *output : parameters)
      if (!known.isImpossible && !known.variables.contains(output))
        reject(
            output->range,
            fmt::format("its body does not determine the output '{}' on every path", output->name));
  }

private:
  void reject(Range range, const std::string &reason) {
    if (!std::exchange(isRejected, true))
      unit.fail(report::Kind::Precision, range,
                fmt::format("'{}' is not precise: {}", predicate.name, reason));
  }

  /// A part of `root` that the inputs do not determine.
  const ir::Expr *findUnknown(const ir::Expr &root) {
    const ir::Expr *unknown = nullptr;
    llvm::SmallPtrSet<const ir::Variable *, 4> bound;
    ir::walk(root, [&](const ir::Expr &part) {
      for (const auto &alternative : part.cases)
        bound.insert(alternative.variables.begin(), alternative.variables.end());
      if (!unknown && part.variable && !part.variable->isGlobal && !bound.contains(part.variable) &&
          !known.variables.contains(part.variable))
        unknown = &part;
    });
    return unknown;
  }

  void requireKnown(const ir::Expr &value) {
    if (const ir::Expr *unknown = findUnknown(value))
      reject(unknown->range,
             fmt::format("its inputs do not determine '{}' here", unknown->variable->name));
  }

  void requireKnown(const ir::Pattern &pattern, const char *role) {
    if (pattern.value)
      requireKnown(*pattern.value);
    else
      reject(pattern.range, fmt::format("{} must be a value, not a pattern", role));
  }

  /// `value` equals something known. Constructors are injective.
  void learn(const ir::Expr &value) {
    if (const ir::Variable *variable = loadedVariable(&value))
      known.variables.insert(variable);
    if (value.kind == ExprKind::Apply && value.pure->constructs)
      for (const ir::Expr *field : value.operands)
        learn(*field);
  }

  void learn(const ir::Pattern &pattern) {
    if (pattern.variable)
      known.variables.insert(pattern.variable);
    if (pattern.value)
      learn(*pattern.value);
    for (const ir::Pattern &field : pattern.fields)
      learn(field);
  }

  void visit(const ir::Assertion &assertion) {
    if (const ir::Pattern *fraction = fractionOf(assertion);
        fraction && fraction->kind != ir::Pattern::Kind::Wildcard)
      requireKnown(*fraction, "a fraction");
    std::visit([this](const auto &node) { visitNode(node); }, assertion.node);
  }

  void visitNode(const ir::Fact &fact) {
    const ir::Expr &condition = *fact.condition;
    known.isImpossible |= condition.kind == ExprKind::Boolean && !condition.flag;
    if (condition.kind != ExprKind::Binary)
      return;
    for (const size_t side : {0, 1}) {
      if (condition.op == ir::Operator::And)
        visitNode(ir::Fact{condition.operands[side]});
      else if (condition.op == ir::Operator::Equal && !findUnknown(*condition.operands[1 - side]))
        learn(*condition.operands[side]);
    }
  }

  void visitNode(const ir::Matches &matches) {
    if (!findUnknown(*matches.value))
      learn(matches.pattern);
  }

  void visitNode(const ir::Instance &instance) {
    const ir::Expr &head = *instance.predicate;
    requireKnown(head);
    const std::optional<unsigned> inputs = head.type->inputs;
    if (!inputs)
      return reject(head.range,
                    fmt::format("it contains {}, which has no ';' after its inputs",
                                head.predicate ? "'" + head.predicate->name + "'" : "a predicate"));
    const llvm::ArrayRef arguments(instance.arguments);
    for (const ir::Pattern &input : arguments.take_front(*inputs))
      requireKnown(input, "an input of a predicate in its body");
    for (const ir::Pattern &output : arguments.drop_front(*inputs))
      learn(output);
  }

  void visitNode(const ir::PointsTo &pointsTo) {
    requireKnown(*pointsTo.place);
    learn(pointsTo.value);
  }

  void visitNode(const ir::Slice &slice) {
    requireKnown(*slice.start);
    requireKnown(slice.count, "the length of an array range");
    learn(slice.values);
  }

  void visitNode(const ir::Conjunction &conjunction) {
    for (const ir::Assertion *part : conjunction.parts)
      visit(*part);
  }

  void visitNode(const ir::Choice &choice) {
    requireKnown(*choice.condition);
    Known other = known;
    visit(*choice.whenTrue);
    std::swap(known, other);
    visit(*choice.whenFalse);
    known.meet(other);
  }

  void visitNode(const ir::CaseSplit &split) {
    requireKnown(*split.value);
    const Known before = known;
    Known after{{}, true};
    for (const auto &alternative : split.cases) {
      known = before;
      known.variables.insert(alternative.variables.begin(), alternative.variables.end());
      visit(*alternative.body);
      after.meet(known);
    }
    known = after;
  }

  Unit &unit;
  const ir::Predicate &predicate;
  Known known;
  bool isRejected = false;
};

} // namespace

void checkPrecise(Unit &unit, const ir::Predicate &predicate, const ir::PredicateBody &body,
                  llvm::ArrayRef<const ir::Variable *> captured) {
  Precision(unit, predicate).check(body, captured);
}

} // namespace geist::check
