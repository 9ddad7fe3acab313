#include "check/unit.h"

#include "check/types.h"
#include "ir/type_arguments.h"

namespace geist::check {
namespace {

/// Replaces solved inference variables in the parts of a node that are not nodes themselves.
struct Resolver {
  Inference &inference;

  void operator()(const ir::Type *&type) const { type = inference.resolve(type); }
  void operator()(TypeList &types) const { llvm::for_each(types, *this); }
  void operator()(ir::Pattern &pattern) const {
    (*this)(pattern.type);
    llvm::for_each(pattern.fields, *this);
  }
  void operator()(ir::Instance &node) const { llvm::for_each(node.arguments, *this); }
  void operator()(ir::Matches &node) const { (*this)(node.pattern); }
  void operator()(ir::PointsTo &node) const { (*this)(node.value); }
  void operator()(ir::Slice &node) const { (*this)(node.values); }
  void operator()(ir::Open &node) const { (*this)(node.instance); }
  void operator()(ir::Close &node) const { (*this)(node.instance); }
  void operator()(ir::ProveConformance &node) const { (*this)(node.claim.typeArguments); }
  void operator()(ir::ProduceClosure &node) const { (*this)(node.claim.typeArguments); }
  template <class Untyped> void operator()(Untyped & /*node*/) const {}
};

/// The engine may settle an open type argument of a chunk, of a call, or of a fixpoint as a value.
void markOpenArguments(Unit &unit, const ir::Expr &expression) {
  if (expression.pure && expression.kind != ExprKind::PureValue)
    return;
  for (const ir::Type *argument : expression.typeArguments)
    anyPart(argument, [&](const ir::Type *part) {
      if (unit.inference.isOpen(part))
        unit.environment.upcasts.markUnchecked(part);
      return false;
    });
}

} // namespace

Unit::Unit(Environment &environment, Origin origin, report::Failures &failures)
    : environment(environment), types(environment.types), origin(origin),
      inference(types, environment.invalid), failures(failures) {}

ir::Expr *Unit::expression(ExprKind kind, const ir::Type *type, Range range, ExprList operands) {
  auto *made = environment.program.make<ir::Expr>();
  made->kind = kind;
  made->type = type;
  made->range = range;
  made->operands = std::move(operands);
  made->isGhost = true;
  return expressions.emplace_back(made);
}

const ir::Expr *Unit::number(std::string text, const ir::Type *type, Range range) {
  ir::Expr *made = expression(ExprKind::Number, type, range);
  made->text = std::move(text);
  return made;
}

ir::Variable *Unit::ghostVariable(const syntax::Name &name, const ir::Type *type) {
  return variables.emplace_back(environment.program.make(
      ir::Variable{.name = name.text.str(), .type = type, .range = name.range, .isGhost = true}));
}

const ir::Assertion *Unit::assertion(Range range, decltype(ir::Assertion::node) node) {
  return assertions.emplace_back(environment.program.make(ir::Assertion{range, std::move(node)}));
}

ir::Stmt *Unit::statement(Range range, decltype(ir::Stmt::node) node) {
  return statements.emplace_back(environment.program.make(ir::Stmt{range, true, std::move(node)}));
}

const syntax::Expr &Unit::read(const syntax::Expr &written) {
  return environment.parser.resolve(written,
                                    [this](llvm::StringRef name) { return isType(*this, name); });
}

void Unit::use(Entity entity) { uses.insert(entity); }

void Unit::requireOutOfMemory(const ir::Variable &variable, Range range) {
  if (!variable.isGhost)
    reads.push_back({&variable, range, context.subject});
}

const ir::Expr *Unit::invalid(Range range) {
  ir::Expr *made = expression(ExprKind::Unsupported, environment.invalid, range);
  made->text = "a malformed annotation";
  return made;
}

const ir::Expr *Unit::fail(report::Kind kind, Range range, std::string message,
                           std::vector<report::Edit> fix) {
  failures.add(kind, range, std::move(message)).fix = std::move(fix);
  failed = true;
  return invalid(range);
}

const ir::Expr *Unit::mistyped(const ir::Expr *value, const std::string &wanted) {
  if (anyPart(typeOf(value), [this](const ir::Type *part) { return part == environment.invalid; }))
    return giveUp(value->range);
  return failType(value->range, fmt::format("expected {}, but this has type '{}'", wanted,
                                            describe(value->type)));
}

const ir::Expr *Unit::wrongCount(Range range, llvm::StringRef name, const char *noun, size_t wanted,
                                 size_t given) {
  return failType(range, fmt::format("'{}' takes {} {}{}, not {}", name.str(), wanted, noun,
                                     wanted == 1 ? "" : "s", given));
}

const ir::Expr *Unit::unsupported(Range range, std::string construct) {
  if (!defersUnsupported)
    return fail(report::Kind::Unsupported, range, "Geist does not support " + construct);
  if (!deferred)
    deferred = skipped = std::move(construct);
  return invalid(range);
}

const ir::Expr *Unit::giveUp(Range range) {
  // A deferred construct has not been reported, so what follows from it must not pass in silence.
  if (deferred)
    return invalid(range);
  if (skipped && !failed)
    return unsupported(range, *skipped);
  failed = true;
  return invalid(range);
}

void Unit::skipMalformed() {
  failed = true;
  skipped = "a malformed statement";
}

void Unit::resolveTypes() {
  if (!inference.hasVariables())
    return;
  const Resolver resolve{inference};
  for (ir::Expr *made : expressions) {
    resolve(made->type);
    resolve(made->typeArguments);
  }
  for (ir::Variable *made : variables)
    resolve(made->type);
  for (ir::Assertion *made : assertions)
    std::visit(resolve, made->node);
  for (ir::Stmt *made : statements)
    std::visit(resolve, made->node);
}

void Unit::checkTypeArguments(const ir::Expr &expression) {
  Upcasts &upcasts = environment.upcasts;
  for (const auto [parameter, argument] :
       llvm::zip(ir::typeParametersOf(expression), expression.typeArguments))
    failed |= !upcasts.instantiate(parameter, argument, expression.range);
}

bool Unit::finish() {
  // A declaration must mean the same wherever it is used, so no chunk may choose its types.
  if (!isBody)
    inference.closeAll(types.plainInt());
  resolveTypes();
  for (const Read &read : std::exchange(reads, {}))
    if (read.variable->livesInMemory)
      failType(read.range, fmt::format("{0} cannot read '{1}', which lives in memory: bind its "
                                       "value with '{1} |-> ?v'",
                                       read.subject, read.variable->name));
  const auto made = std::exchange(expressions, {});
  for (const ir::Expr *node : made)
    markOpenArguments(*this, *node);
  for (const ir::Expr *node : made)
    checkTypeArguments(*node);
  for (const ir::Expr *node : made)
    if (node->kind == ExprKind::Convert && node->type->is(TypeKind::Any))
      failed |= !environment.upcasts.hold(node->operands[0]->type, node->range);
  return !failed &&
         llvm::none_of(uses, [this](Entity used) { return environment.damage.isBroken(used); });
}

bool Unit::finish(Entity owner) {
  const bool isWellFormed = finish();
  environment.damage.addDependencies(owner, uses.getArrayRef());
  if (!isWellFormed)
    environment.damage.markBroken(owner);
  return isWellFormed;
}

} // namespace geist::check
