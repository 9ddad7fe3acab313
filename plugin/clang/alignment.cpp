#include "clang/alignment.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"

namespace geist::frontend {
namespace {

bool isAlignedFor(const clang::FieldDecl &field, uint64_t bits) {
  const clang::ASTContext &ast = field.getASTContext();
  const auto *parent = static_cast<const clang::TypeDecl *>(field.getParent());
  return ast.getTypeAlign(ast.getTypeDeclType(parent)) % bits == 0 &&
         ast.getFieldOffset(&field) % bits == 0;
}

bool holdsAtomic(clang::QualType type) {
  const clang::Type *element = type->getBaseElementTypeUnsafe();
  const clang::RecordDecl *record = element->getAsRecordDecl();
  return element->isAtomicType() ||
         (record && llvm::any_of(record->fields(), [](const clang::FieldDecl *field) {
            return holdsAtomic(field->getType());
          }));
}

} // namespace

bool hasMisalignedAtomic(const clang::FieldDecl *field) {
  const clang::RecordDecl *parent = field->getParent();
  const clang::ASTContext &ast = field->getASTContext();
  const bool isPacked = field->hasAttr<clang::PackedAttr>() ||
                        parent->hasAttr<clang::PackedAttr>() ||
                        parent->hasAttr<clang::MaxFieldAlignmentAttr>();
  return isPacked && holdsAtomic(field->getType()) &&
         !isAlignedFor(*field, ast.getTypeAlign(ast.getBaseElementType(field->getType())));
}

bool mayBeMisaligned(const clang::Expr &object, const clang::ASTContext &ast) {
  const auto *member = dyn_cast<clang::MemberExpr>(object.IgnoreParens());
  if (!member || object.getType()->isFunctionType())
    return false;
  const uint64_t needed = ast.getTypeAlign(ast.getBaseElementType(object.getType()));
  while (member) {
    const auto *field = dyn_cast<clang::FieldDecl>(member->getMemberDecl());
    if (!field || !isAlignedFor(*field, needed))
      return true;
    member = member->isArrow() ? nullptr
                               : dyn_cast<clang::MemberExpr>(member->getBase()->IgnoreParens());
  }
  return false;
}

} // namespace geist::frontend
