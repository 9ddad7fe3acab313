#include "check/patterns.h"

#include "check/expressions.h"
#include "check/names.h"
#include "check/references.h"
#include "check/types.h"

namespace geist::check {
namespace {

using PatternKind = ir::Pattern::Kind;

ir::Pattern makePattern(PatternKind kind, const ir::Type *type, Range range) {
  ir::Pattern pattern;
  pattern.kind = kind;
  pattern.type = type;
  pattern.range = range;
  return pattern;
}

ir::Pattern bind(Unit &unit, const syntax::Expr &written, const ir::Type *type) {
  // A body binds the same name again and again. Elsewhere it is a slip for the plain name.
  if (!unit.isBody && unit.scopes.find(written.text))
    unit.fail(report::Kind::Name, written.range,
              fmt::format("'?{0}' would hide the variable '{0}': choose another name, or drop "
                          "the '?' to compare with it",
                          written.text.str()));
  ir::Pattern pattern = makePattern(PatternKind::Bind, type, written.range);
  pattern.variable = unit.ghostVariable(nameOf(written), type);
  unit.scopes.add(*pattern.variable);
  return pattern;
}

void requireMatch(Unit &unit, const ir::Type *built, const ir::Type *matched, Range range) {
  if (!unit.inference.unify(built, matched))
    unit.failType(range, fmt::format("this pattern matches a '{}', but the value has type '{}'",
                                     unit.describe(built), unit.describe(matched)));
}

ir::Pattern constructorPattern(Unit &unit, const syntax::Expr &written, const ir::Type *type) {
  const syntax::Expr &name = unit.read(*written.operands[0]);
  const auto fields = written.operands.drop_front();
  const ir::PureFunction *constructor =
      name.kind == Written::Name ? findFunction(unit, name.text).pure : nullptr;
  if (!constructor || !constructor->constructs) {
    if (name.kind == Written::Name && !constructor && !findPredicate(unit, name.text))
      unknownName(unit, nameOf(name), Sought::Function);
    else
      unit.failType(name.range, "only a constructor of an inductive type can take patterns");
    checkPatterns(unit, {}, fields, TypeList(fields.size(), unit.environment.invalid));
    return makePattern(PatternKind::Wildcard, type, written.range);
  }
  unit.use(constructor->constructs);
  const Instantiation generic(unit, nameOf(name), constructor->typeParameters, name.typeArguments);
  requireMatch(unit, generic.apply(constructor->result), type, written.range);
  ir::Pattern pattern = makePattern(PatternKind::Constructor, type, written.range);
  pattern.constructor = constructor;
  pattern.fields =
      checkPatterns(unit, nameOf(name), fields, generic.apply(typesOf(constructor->parameters)));
  return pattern;
}

ir::Pattern listPattern(Unit &unit, const syntax::Expr &written, const ir::Type *type) {
  const ir::Type *element = unit.inference.fresh();
  requireMatch(unit, unit.environment.libraryType("list", element), type, written.range);
  if (!requireShortList(unit, written.operands.size(), written.range))
    return makePattern(PatternKind::Wildcard, type, written.range);
  auto heads =
      checkPatterns(unit, {}, written.operands, TypeList(written.operands.size(), element));
  syntax::Expr empty = written;
  empty.operands = {};
  ir::Pattern list = valuePattern(infer(unit, empty, type), type);
  for (ir::Pattern &head : llvm::reverse(heads)) {
    ir::Pattern longer = makePattern(PatternKind::Constructor, type, written.range);
    longer.constructor = unit.environment.library.functions.lookup("cons");
    longer.fields.push_back(std::move(head));
    longer.fields.push_back(std::move(list));
    list = std::move(longer);
  }
  return list;
}

} // namespace

bool isPattern(Unit &unit, const syntax::Expr &ambiguous) {
  const syntax::Expr &written = unit.read(ambiguous);
  if (written.kind == Written::Call || written.kind == Written::List)
    return llvm::any_of(written.operands.drop_front(written.kind == Written::Call ? 1 : 0),
                        [&](const syntax::Expr *part) { return isPattern(unit, *part); });
  return written.kind == Written::Wildcard || written.kind == Written::Bind;
}

llvm::SmallVector<const ir::Pattern *> patternsOf(const ir::Assertion &assertion) {
  llvm::SmallVector<const ir::Pattern *> patterns;
  if (const ir::Pattern *fraction = fractionOf(assertion))
    patterns.push_back(fraction);
  if (const auto *matches = std::get_if<ir::Matches>(&assertion.node))
    patterns.push_back(&matches->pattern);
  else if (const auto *instance = std::get_if<ir::Instance>(&assertion.node))
    llvm::append_range(patterns, llvm::make_pointer_range(instance->arguments));
  else if (const auto *pointsTo = std::get_if<ir::PointsTo>(&assertion.node))
    patterns.push_back(&pointsTo->value);
  else if (const auto *slice = std::get_if<ir::Slice>(&assertion.node))
    patterns.append({&slice->count, &slice->values});
  return patterns;
}

const ir::Pattern *fractionOf(const ir::Assertion &assertion) {
  return std::visit(
      [](const auto &node) -> const ir::Pattern * {
        if constexpr (requires { node.fraction; })
          return node.fraction ? &*node.fraction : nullptr;
        return nullptr;
      },
      assertion.node);
}

ir::Pattern valuePattern(const ir::Expr *value, const ir::Type *type) {
  ir::Pattern pattern = makePattern(PatternKind::Value, type, value->range);
  pattern.value = value;
  return pattern;
}

ir::Pattern checkPattern(Unit &unit, const syntax::Expr &ambiguous, const ir::Type *type) {
  const syntax::Expr &written = unit.read(ambiguous);
  if (!isPattern(unit, written))
    return valuePattern(expect(unit, written, type), type);
  switch (written.kind) {
  case Written::Bind: return bind(unit, written, type);
  case Written::Call: return constructorPattern(unit, written, type);
  case Written::List: return listPattern(unit, written, type);
  default: return makePattern(PatternKind::Wildcard, type, written.range);
  }
}

std::vector<ir::Pattern> checkPatterns(Unit &unit, const syntax::Name &callee,
                                       llvm::ArrayRef<const syntax::Expr *> written,
                                       TypeList types) {
  if (types.size() != written.size()) {
    unit.wrongCount(callee.range, callee.text, "argument", types.size(), written.size());
    types.assign(written.size(), unit.environment.invalid);
  }
  // An integer comes last, when the others have told whether it is a real or a null pointer.
  std::vector<ir::Pattern> patterns(written.size());
  for (const bool integers : {false, true})
    for (const auto [pattern, text, type] : llvm::zip(patterns, written, types))
      if ((text->kind == Written::Integer) == integers)
        pattern = checkPattern(unit, *text, type);
  return patterns;
}

} // namespace geist::check
