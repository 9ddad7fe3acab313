#include "clang/opaque.h"

#include "clang/AST/ASTContext.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/SetVector.h"

namespace geist::frontend {
namespace {

bool isOpaque(const clang::NamedDecl &name, Source source) {
  return name.getName().starts_with("pthread_") && name.getName().ends_with("_t") &&
         source.isInSystemHeader(name.getLocation());
}

bool isAllZeros(const clang::Expr &initializer, const clang::ASTContext &ast) {
  if (isa<clang::ImplicitValueInitExpr>(initializer))
    return true;
  if (const auto *list = dyn_cast<clang::InitListExpr>(&initializer))
    return llvm::all_of(list->inits(),
                        [&](const clang::Expr *part) { return part && isAllZeros(*part, ast); });
  const clang::Expr &bare = *initializer.IgnoreParenImpCasts();
  const std::optional<llvm::APSInt> value = bare.getIntegerConstantExpr(ast);
  return value && value->isZero();
}

} // namespace

llvm::StringRef opaqueName(clang::QualType type, Source source) {
  if (const clang::RecordDecl *record = type->getAsRecordDecl()) {
    const clang::NamedDecl *typedefName = record->getTypedefNameForAnonDecl();
    const clang::NamedDecl &name = typedefName ? *typedefName : *record;
    return isOpaque(name, source) ? name.getName() : "";
  }
  // A spin lock is a `volatile int`.
  if (type.isVolatileQualified())
    for (const auto *name = type->getAs<clang::TypedefType>(); name;
         name = name->desugar()->getAs<clang::TypedefType>())
      if (name->getDecl()->getName() == "pthread_spinlock_t" && isOpaque(*name->getDecl(), source))
        return name->getDecl()->getName();
  return "";
}

const ir::Type *opaquePart(const ir::Type *type) {
  llvm::SmallSetVector<const ir::Type *, 8> parts;
  parts.insert(type);
  for (size_t i = 0; i < parts.size(); ++i) {
    const ir::Type *part = parts[i];
    if (part->is(ir::Type::Kind::Opaque))
      return part;
    if (part->is(ir::Type::Kind::Array))
      parts.insert(part->element());
    if (part->record)
      for (const ir::Field *field : part->record->fields)
        if (!field->isGhost)
          parts.insert(field->type);
  }
  return nullptr;
}

OpaqueInitializer classifyInitializer(const clang::InitListExpr &list, const ir::Type &type,
                                      const clang::ASTContext &ast) {
  // The macros expand to zeros. A later designator can change a part of what they gave.
  if (!isAllZeros(list, ast))
    return OpaqueInitializer::Other;
  const clang::SourceLocation brace = list.getLBraceLoc();
  const std::string macro = llvm::StringRef(type.name).drop_back().upper() + "INITIALIZER";
  return brace.isMacroID() && clang::Lexer::getImmediateMacroName(brace, ast.getSourceManager(),
                                                                  ast.getLangOpts()) == macro
             ? OpaqueInitializer::Standard
             : OpaqueInitializer::Zeros;
}

} // namespace geist::frontend
