#pragma once

#include "clang/modelled.h"
#include "clang/unit.h"

namespace geist::frontend {

/// Whether atomic operations on the type are modelled.
bool fitsAtomicStep(const ir::Type *type);

/// Lowers C types on first use. One that is not modelled becomes an Unsupported type.
class TypeLowering {
public:
  explicit TypeLowering(Unit &unit) : unit(unit), types(unit.program.types) {}

  const ir::Type *lower(clang::QualType type);
  const ir::Type *lower(const clang::TagDecl &tag);
  /// Lowers the struct and those that are defined inside it, and so takes their ghost fields.
  void lowerWithNested(const clang::RecordDecl &record);
  /// The type of a variable or field, which is Unsupported too if its storage is not modelled.
  const ir::Type *storedIn(const clang::ValueDecl &declaration);
  /// Null unless its struct has been lowered and is modelled.
  [[nodiscard]] const ir::Field *field(const clang::ValueDecl *declaration) const {
    return fields.lookup(declaration);
  }

private:
  // These leave the fields of new structs for `completeRecords`, since structs can refer to each
  // other in a chain as long as the program.
  const ir::Type *outline(clang::QualType type, unsigned depth = 0);
  const ir::Type *outlineStored(const clang::ValueDecl &declaration);
  const ir::Type *outlineRecord(const clang::RecordDecl &declaration);
  const ir::Type *builtin(const clang::BuiltinType &type);

  void completeRecords();
  void addFields(const clang::RecordDecl &definition, ir::Record &record);
  Tokens takeGhostFields(const clang::RecordDecl &definition);
  void markTracked(const DeclarationGroup &group, Range mark, clang::SourceLocation previous);

  Unit &unit;
  ir::Types &types;
  llvm::DenseMap<const clang::Decl *, const ir::Type *> records;
  llvm::DenseMap<const clang::ValueDecl *, ir::Field *> fields;
  /// With the definition, if there is one.
  std::deque<std::pair<const clang::RecordDecl *, ir::Record *>> incomplete;
};

} // namespace geist::frontend
