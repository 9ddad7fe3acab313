#include "clang/const_members.h"

#include "llvm/ADT/SetVector.h"

namespace geist::frontend {

// Clang's own `hasConstFields` does not look into arrays of structs.
bool isPartlyConst(clang::QualType type, const clang::ASTContext &ast) {
  llvm::SmallSetVector<const clang::RecordDecl *, 8> records;
  const auto visit = [&](clang::QualType part) {
    const clang::QualType element = ast.getBaseElementType(part);
    if (const clang::RecordDecl *record = element->getAsRecordDecl())
      records.insert(record);
    return element.isConstQualified();
  };
  if (visit(type))
    return false;
  for (size_t i = 0; i < records.size(); ++i) // NOLINT(modernize-loop-convert): it grows
    for (const clang::FieldDecl *field : records[i]->fields())
      if (visit(field->getType()))
        return true;
  return false;
}

} // namespace geist::frontend
