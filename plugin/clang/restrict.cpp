// An access needs a chunk at a pointer that is provably the same, provenance included. So if the
// precondition ties a parameter to no other pointer, the proof also holds where that parameter has
// a provenance of its own, and then only pointers that are based on it reach its memory.
#include "clang/restrict.h"

#include "ir/walk.h"

#include "clang/AST/Decl.h"

#include <fmt/core.h>

namespace geist::frontend {
namespace {

using Kind = ir::Expr::Kind;

class Isolation {
public:
  Isolation(const ir::Variable &parameter, const ir::Predicate *string)
      : parameter(parameter), string(string) {}

  bool operator()(const ir::Fact &fact) const { return isFree(fact.condition); }
  bool operator()(const ir::Matches &match) const {
    return isFree(match.value) && isFree(match.pattern);
  }
  bool operator()(const ir::PointsTo &cell) const {
    return isFree(cell.fraction) && isAddress(cell.place) && isFree(cell.value);
  }
  bool operator()(const ir::Slice &slice) const {
    return isFree(slice.fraction) && isAddress(slice.start) && isFree(slice.count) &&
           isFree(slice.values);
  }
  /// Any other predicate might equate its argument with a global, or with a pointer in memory.
  bool operator()(const ir::Instance &instance) const {
    const ir::Predicate *predicate = instance.predicate->predicate;
    llvm::ArrayRef<ir::Pattern> others = instance.arguments;
    if (predicate && (predicate->view || predicate == string) &&
        others.front().kind == ir::Pattern::Kind::Value && isAddress(others.front().value))
      others = others.drop_front();
    return isFree(instance.fraction) && isFree(instance.predicate) && areFree(others);
  }
  bool operator()(const ir::Conjunction & /*parts*/) const { return true; }
  bool operator()(const ir::Choice &choice) const { return isFree(choice.condition); }
  bool operator()(const ir::CaseSplit &split) const { return isFree(split.value); }

private:
  /// It mentions the parameter only to compare it with null.
  [[nodiscard]] bool isFree(const ir::Expr *expression) const {
    if (expression->kind == Kind::Binary && expression->operands[1]->kind == Kind::Null &&
        expression->operands[0]->kind == Kind::Load)
      return true;
    return expression->variable != &parameter &&
           llvm::all_of(expression->operands, [&](const ir::Expr *part) { return isFree(part); }) &&
           llvm::all_of(expression->cases, [&](const auto &part) { return isFree(part.body); });
  }
  [[nodiscard]] bool isFree(const ir::Pattern &pattern) const {
    return (!pattern.value || isFree(pattern.value)) && areFree(pattern.fields);
  }
  [[nodiscard]] bool isFree(const ir::Fraction &fraction) const {
    return !fraction || isFree(*fraction);
  }
  [[nodiscard]] bool areFree(llvm::ArrayRef<ir::Pattern> patterns) const {
    return llvm::all_of(patterns, [&](const ir::Pattern &pattern) { return isFree(pattern); });
  }

  /// A place or pointer that is free of the parameter, or is at some offset from it.
  [[nodiscard]] bool isAddress(const ir::Expr *expression) const {
    switch (expression->kind) {
    case Kind::Variable: return true;
    case Kind::PointerAdd:
      return isAddress(expression->operands[0]) && isFree(expression->operands[1]);
    case Kind::Load:
    case Kind::Dereference:
    case Kind::Member:
    case Kind::AddressOf: return isAddress(expression->operands[0]);
    case Kind::Convert:
      return expression->type->is(ir::Type::Kind::Pointer) && isAddress(expression->operands[0]);
    default: return isFree(expression);
    }
  }

  const ir::Variable &parameter;
  const ir::Predicate *string; ///< The library's.
};

} // namespace

Obstacle obstacleInRestrict(const clang::FunctionDecl &definition, const ir::Contract &contract,
                            const ir::Program &program) {
  for (const auto [written, parameter] : llvm::zip(definition.parameters(), contract.parameters)) {
    if (!written->getType().isRestrictQualified())
      continue;
    const auto string = program.prelude.predicates.find("string");
    const Isolation isolation(
        *parameter, string == program.prelude.predicates.end() ? nullptr : string->second);
    bool isIsolated = !contract.update;
    ir::walk(*contract.precondition, [&](const ir::Assertion &part) {
      isIsolated = isIsolated && std::visit(isolation, part.node);
    });
    if (!isIsolated)
      return fmt::format("the 'restrict' parameter '{}' under a precondition that does more than "
                         "own its memory with '|->', 'ints', 'string' or their kin",
                         written->getName().str());
  }
  return std::nullopt;
}

} // namespace geist::frontend
