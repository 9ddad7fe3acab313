#include "clang/nonnull.h"

#include "clang/build_expression.h"

#include "clang/AST/Attr.h"
#include "llvm/ADT/Sequence.h"

namespace geist::frontend {
namespace {

/// What a system header says of a function is trusted with its contract, unless the program
/// defines it.
bool isNonNull(const Unit &unit, const clang::FunctionDecl &function, unsigned index) {
  const clang::FunctionDecl *definition = function.getDefinition();
  const bool isOwn = definition && !unit.source.isInSystemHeader(definition->getLocation());
  const auto applies = [&](const clang::Decl &holder) {
    return llvm::any_of(holder.specific_attrs<clang::NonNullAttr>(), [&](const auto *attribute) {
      return attribute->isNonNull(index) &&
             (isOwn || (!attribute->isImplicit() &&
                        !unit.source.isInSystemHeader(attribute->getLocation())));
    });
  };
  return llvm::any_of(function.redecls(), [&](const clang::FunctionDecl *declaration) {
    return applies(*declaration) ||
           (index < declaration->getNumParams() && applies(*declaration->getParamDecl(index)));
  });
}

} // namespace

const ir::Expr *checkNonNull(Unit &unit, const clang::FunctionDecl &function, unsigned index,
                             const ir::Expr *argument) {
  if (!argument->type->is(ir::Type::Kind::Pointer) || !isNonNull(unit, function, index))
    return argument;
  return ExprBuilder(unit.program, argument->range)
      .builtin(ir::Builtin::NonNull, {}, argument->type, {argument});
}

std::vector<const ir::Stmt *> checkNonNull(Unit &unit, const clang::FunctionDecl &definition,
                                           llvm::ArrayRef<const ir::Variable *> parameters) {
  std::vector<const ir::Stmt *> checks;
  for (const auto [index, parameter] : llvm::enumerate(parameters)) {
    if (!parameter->type->is(ir::Type::Kind::Pointer) || !isNonNull(unit, definition, index))
      continue;
    const ExprBuilder build(unit.program, parameter->range);
    ir::Expr *place = build.make(ir::Expr::Kind::Variable, parameter->type);
    place->variable = parameter;
    const ir::Expr *value = build.make(ir::Expr::Kind::Load, parameter->type, {place});
    checks.push_back(unit.program.make<ir::Stmt>(
        {parameter->range, false, ir::Evaluate{checkNonNull(unit, definition, index, value)}}));
  }
  return checks;
}

bool needsNonNullCheck(Unit &unit, const clang::FunctionDecl &function) {
  return !function.isDefined() &&
         llvm::any_of(llvm::seq(function.getNumParams()),
                      [&](unsigned index) { return isNonNull(unit, function, index); });
}

} // namespace geist::frontend
