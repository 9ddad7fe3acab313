#include "check/assertions.h"

#include "check/calls.h"
#include "check/cases.h"
#include "check/conversions.h"
#include "check/expressions.h"
#include "check/inner_ensures.h"
#include "check/modules.h"
#include "check/names.h"
#include "check/operators.h"
#include "check/patterns.h"
#include "check/places.h"
#include "check/ranges.h"
#include "check/references.h"
#include "ir/tracking.h"

namespace geist::check {
namespace {

using PatternKind = ir::Pattern::Kind;

/// Checks an assertion whose chunks all have one fraction.
class AssertionChecker {
public:
  AssertionChecker(Unit &unit, ir::Fraction fraction, bool isOpened,
                   InnerEnsures *ensures = nullptr)
      : unit(unit), fraction(std::move(fraction)), isOpened(isOpened), ensures(ensures) {}

  const ir::Assertion *check(const syntax::Expr &ambiguous) {
    const syntax::Expr &written = unit.read(ambiguous);
    switch (written.kind) {
    case Written::Conjunction: return conjunction(written);
    case Written::Conditional: return choice(written);
    case Written::Switch: return caseSplit(written);
    case Written::Fraction: return scaled(written);
    case Written::PointsTo: return pointsTo(written);
    case Written::Call: return call(written);
    case Written::Ensures:
      return ensures ? ensures->add(written) : fact(checkCondition(unit, written));
    default:
      if (written.kind == Written::Binary && written.text == "==" &&
          isPattern(unit, *written.operands[1]))
        return matches(written);
      return fact(checkCondition(unit, written));
    }
  }

private:
  const ir::Assertion *fact(const ir::Expr *condition) {
    return unit.assertion(condition->range, ir::Fact{condition});
  }

  const ir::Assertion *branch(const syntax::Expr &written) {
    const Scope scope(unit.scopes);
    return check(written);
  }

  const ir::Assertion *conjunction(const syntax::Expr &written) {
    ir::Conjunction all;
    for (const syntax::Expr *operand : written.operands) {
      const ir::Assertion *part = check(*operand);
      if (const auto *nested = std::get_if<ir::Conjunction>(&part->node))
        llvm::append_range(all.parts, nested->parts);
      else
        all.parts.push_back(part);
    }
    return unit.assertion(written.range, std::move(all));
  }

  const ir::Assertion *choice(const syntax::Expr &written) {
    return unit.assertion(written.range,
                          ir::Choice{checkCondition(unit, *written.operands[0]),
                                     branch(*written.operands[1]), branch(*written.operands[2])});
  }

  const ir::Assertion *caseSplit(const syntax::Expr &written) {
    const ir::Expr *value = infer(unit, *written.operands[0]);
    auto cases =
        checkCases<ir::Assertion>(unit, value, written.cases, written.range,
                                  [this](const syntax::Expr &body) { return check(body); });
    return unit.assertion(written.range, ir::CaseSplit{value, std::move(cases)});
  }

  const ir::Assertion *matches(const syntax::Expr &written) {
    const ir::Expr *value = infer(unit, *written.operands[0]);
    return unit.assertion(
        written.range, ir::Matches{value, checkPattern(unit, *written.operands[1], value->type)});
  }

  const ir::Assertion *scaled(const syntax::Expr &written) {
    const ir::Type *real = unit.simple(TypeKind::Real);
    ir::Pattern factor = checkPattern(unit, *written.operands[0], real);
    if (fraction && fraction->value && factor.value)
      factor.value =
          applyOperator(unit, ir::Operator::Multiply, fraction->value, factor.value, factor.range);
    else if (fraction)
      unit.unsupported(factor.range, "a fraction pattern together with another fraction");
    const ir::Assertion *body =
        AssertionChecker(unit, factor, isOpened).check(*written.operands[1]);
    if (factor.kind == PatternKind::Bind && !isChunk(*body) && !isMalformed(*body))
      unit.unsupported(factor.range, "binding the fraction of anything but a single chunk");
    return unit.assertion(written.range, body->node);
  }

  /// The type that the right side of a points-to assertion matches, for one cell.
  const ir::Type *contentsOf(const ir::Type *cell, bool isOptional) {
    return isOptional ? unit.environment.libraryType("option", cell) : cell;
  }

  bool requireCell(const ir::Type *cell, Range range) {
    if (cell->is(TypeKind::Void))
      unit.failType(range, "a 'void *' points to no value: cast it to another pointer type");
    else if (cell->is(TypeKind::Array))
      unit.failType(range, "an array is owned as a range of elements, as in 'a[..n] |-> ?values'");
    else
      return requireSize(unit, cell, range);
    return false;
  }

  const ir::Assertion *malformedPointsTo(const syntax::Expr &written) {
    checkPattern(unit, *written.operands[1], unit.environment.invalid);
    return fact(unit.giveUp(written.range));
  }

  const ir::Assertion *pointsTo(const syntax::Expr &written) {
    const syntax::Expr &left = unit.read(*written.operands[0]);
    const bool saysOptional = written.text != "|->";
    const bool isOptional = saysOptional || written.operands[1]->kind == Written::Wildcard;
    if (left.kind == Written::Slice)
      return slice(written, left, isOptional);
    const ir::Expr *place = checkMemoryPlace(unit, left);
    const bool isGhost = place->field && place->field->isGhost;
    if (isGhost && saysOptional)
      unit.failType(written.range, "a ghost field always has a value: use '|->'");
    if (place->field && place->field->isTracked && unit.origin == Origin::Program && !isOptional &&
        place->field->tracking && place->field->tracking->pointsTo)
      return link(written, *place);
    const ir::Type *cell = unit.typeOf(place);
    if (!isGhost && !requireCell(cell, left.range))
      return malformedPointsTo(written);
    ir::Pattern value =
        checkPattern(unit, *written.operands[1], contentsOf(cell, isOptional && !isGhost));
    return unit.assertion(written.range,
                          ir::PointsTo{fraction, place, std::move(value), isOptional && !isGhost});
  }

  /// `a->f |-> b` on a tracked field is a chunk of that field's predicate.
  const ir::Assertion *link(const syntax::Expr &written, const ir::Expr &place) {
    const ir::Predicate &predicate = *place.field->tracking->pointsTo;
    const ir::Expr *object = place.operands[0];
    const ir::Expr *source =
        object->kind == ExprKind::Dereference
            ? object->operands[0]
            : unit.expression(ExprKind::AddressOf, unit.types.pointer(object->type), object->range,
                              {object});
    ir::Expr *head = unit.expression(ExprKind::PredicateValue, predicate.type, place.range);
    head->predicate = &predicate;
    unit.use(&predicate);
    return unit.assertion(written.range,
                          ir::Instance{fraction,
                                       head,
                                       {valuePattern(source, source->type),
                                        checkPattern(unit, *written.operands[1], place.type)}});
  }

  /// A range that is written as empty is there at any fraction, even one that is not positive.
  [[nodiscard]] ir::Fraction fractionOfRange(const ir::Pattern &count) const {
    const bool isEmpty =
        count.value && count.value->kind == ExprKind::Number && count.value->text == "0";
    return isEmpty && fraction && fraction->value ? std::nullopt : fraction;
  }

  const ir::Assertion *slice(const syntax::Expr &written, const syntax::Expr &range,
                             bool isOptional) {
    auto [start, count, cell] = checkRange(unit, range);
    if (start->kind != ExprKind::Unsupported && !requireCell(cell, range.range))
      start = unit.giveUp(range.range);
    if (start->kind == ExprKind::Unsupported)
      return malformedPointsTo(written);
    ir::Pattern values =
        checkPattern(unit, *written.operands[1],
                     unit.environment.libraryType("list", contentsOf(cell, isOptional)));
    ir::Fraction share = fractionOfRange(count);
    return unit.assertion(written.range, ir::Slice{std::move(share), start, std::move(count),
                                                   std::move(values), isOptional});
  }

  /// A name may be both a predicate and a fixpoint, as `exists` is.
  bool prefersFixpoint(const ir::Predicate &predicate, size_t arguments) {
    const GhostFunction rival = findFunction(unit, predicate.name);
    if (!rival.pure || rival.pure->constructs || rival.pure->parameters.size() != arguments)
      return false;
    return predicate.type->arguments.size() != arguments ||
           (rival.isOwn && isFromLibrary(unit, predicate) &&
            rival.pure->result->is(TypeKind::Bool));
  }

  /// The predicate that `name(...)` is an instance of. Null if it is an ordinary call.
  const ir::Expr *namedPredicate(const syntax::Expr &name, size_t arguments) {
    if (findLocalOfKind(unit, name.text, TypeKind::Predicate))
      return infer(unit, name);
    const ir::Predicate *predicate = findPredicate(unit, name.text);
    if (!predicate || findLocalOfKind(unit, name.text, TypeKind::Fixpoint) ||
        prefersFixpoint(*predicate, arguments))
      return nullptr;
    if (!predicate->indices.empty())
      return unit.failType(
          name.range,
          fmt::format("'{0}' takes two argument lists: '{0}(...)(...)'", predicate->name));
    return predicateValue(unit, *predicate, name, {}, name.range);
  }

  /// The `p(...)` of `p(...)(...)`, which may have patterns.
  const ir::Expr *indexedPredicate(const syntax::Expr &written) {
    const syntax::Expr *name =
        written.kind == Written::Call ? &unit.read(*written.operands[0]) : nullptr;
    const bool isEmpty = written.operands.size() == 1;
    const ir::Predicate *predicate =
        name && name->kind == Written::Name && (isEmpty || isPattern(unit, written))
            ? findPredicate(unit, name->text)
            : nullptr;
    // `p()(x)` is `p(x)`, unless `p()` is the call of a fixpoint.
    if (!predicate ||
        (isEmpty && (unit.scopes.find(name->text) || findFunction(unit, name->text).pure)))
      return infer(unit, written, unit.types.predicate({}, std::nullopt));
    return predicateValue(unit, *predicate, *name, written.operands.drop_front(), written.range,
                          true);
  }

  const ir::Assertion *call(const syntax::Expr &written) {
    const syntax::Expr &callee = unit.read(*written.operands[0]);
    const Arguments arguments = written.operands.drop_front();
    const ir::Expr *head = callee.kind == Written::Name ? namedPredicate(callee, arguments.size())
                                                        : indexedPredicate(callee);
    if (!head)
      return fact(checkCondition(unit, written));
    if (hasKind(unit, head, TypeKind::Fixpoint))
      return fact(toCondition(unit, applyValue(unit, head, arguments, written.range)));
    return instance(head, callee, arguments, written.range);
  }

  /// Gives the patterns that bind the types of the instance that `head` names, if it narrows any.
  void narrow(const ir::Expr &head, Arguments arguments, TypeList &parameters) {
    std::vector<const ir::Function *> functions;
    functions.reserve(head.operands.size());
    for (const ir::Expr *index : head.operands)
      functions.push_back(index->kind == ExprKind::FunctionAddress ? index->function : nullptr);
    const auto &instances = unit.environment.narrowedInstances;
    const auto found = instances.find({head.predicate, functions});
    if (found == instances.end())
      return;
    for (const auto [written, type, own] : llvm::zip(arguments, parameters, found->second))
      if (written->kind != Written::Wildcard && isPattern(unit, *written))
        type = substitute(unit.types, own, head.predicate->typeParameters, head.typeArguments);
  }

  const ir::Assertion *instance(const ir::Expr *head, const syntax::Expr &callee,
                                Arguments arguments, Range range) {
    if (unit.inference.isOpen(head->type)) {
      TypeList parameters(arguments.size());
      std::ranges::generate(parameters, [this] { return unit.inference.fresh(); });
      unit.inference.unify(head->type, unit.types.predicate(parameters, std::nullopt));
    }
    TypeList parameters = unit.typeOf(head)->arguments;
    if (!hasKind(unit, head, TypeKind::Predicate))
      parameters.assign(arguments.size(), unit.mistyped(head, "a predicate")->type);
    const ir::Predicate *predicate = head->predicate;
    if (isOpened && predicate && predicate->isFamily)
      narrow(*head, arguments, parameters);
    const bool isModule = predicate && predicate->name == "module" &&
                          isFromLibrary(unit, *predicate) && parameters.size() == arguments.size();
    const ir::Expr *module = isModule ? moduleName(unit, *arguments[0]) : nullptr;
    if (module) {
      arguments = arguments.drop_front();
      parameters.erase(parameters.begin());
    }
    const syntax::Name name{predicate ? llvm::StringRef(predicate->name) : callee.text,
                            callee.range};
    auto patterns = checkPatterns(unit, name, arguments, std::move(parameters));
    if (module)
      patterns.insert(patterns.begin(), valuePattern(module, module->type));
    const bool isRange = predicate && predicate->view && predicate->view->isSlice;
    ir::Fraction share = isRange && patterns.size() > 1 ? fractionOfRange(patterns[1]) : fraction;
    return unit.assertion(range, ir::Instance{std::move(share), head, std::move(patterns)});
  }

  Unit &unit;
  ir::Fraction fraction;
  bool isOpened;
  InnerEnsures *ensures;
};

} // namespace

const ir::Assertion *checkAssertion(Unit &unit, const syntax::Expr &written) {
  return AssertionChecker(unit, std::nullopt, false).check(written);
}

const ir::Assertion *checkPrecondition(Unit &unit, const syntax::Expr &written,
                                       InnerEnsures &ensures) {
  return AssertionChecker(unit, std::nullopt, false, &ensures).check(written);
}

const ir::Assertion *checkOpened(Unit &unit, const syntax::Expr &written) {
  return AssertionChecker(unit, std::nullopt, true).check(written);
}

bool isChunk(const ir::Assertion &assertion) {
  return std::visit([](const auto &node) { return requires { node.fraction; }; }, assertion.node);
}

bool isMalformed(const ir::Assertion &assertion) {
  const auto *fact = std::get_if<ir::Fact>(&assertion.node);
  return fact && fact->condition->kind == ExprKind::Unsupported;
}

} // namespace geist::check
