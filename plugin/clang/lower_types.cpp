#include "clang/lower_types.h"

#include "clang/AST/Attr.h"
#include "clang/Basic/SourceManager.h"
#include "clang/alignment.h"
#include "clang/bit_fields.h"
#include "clang/opaque.h"

#include <fmt/core.h>

namespace geist::frontend {
namespace {

using Kind = ir::Type::Kind;
using clang::QualType;

Obstacle obstacleInTypedefs(QualType type) {
  for (const auto *name = type->getAs<clang::TypedefType>(); name;
       name = name->desugar()->getAs<clang::TypedefType>())
    if (auto obstacle = obstacleInAttributes(*name->getDecl()))
      return "a type with " + *obstacle;
  return std::nullopt;
}

/// The `atomic_flag` of <stdatomic.h>, which wraps an `atomic_bool`.
/// A struct that a parameter list is the first to mention is a type of its own, which nothing can
/// complete. Only pointers to it exist, and a contract means them to point to the file's struct.
const clang::RecordDecl *namesakeAtFileScope(const clang::RecordDecl &record) {
  if (record.getDefinition() || !record.getIdentifier())
    return nullptr;
  for (const clang::Decl *other : record.getASTContext().getTranslationUnitDecl()->decls())
    if (const auto *namesake = dyn_cast<clang::RecordDecl>(other);
        namesake && namesake->getIdentifier() == record.getIdentifier() &&
        namesake->getTagKind() == record.getTagKind() && namesake->isCompleteDefinition())
      return namesake;
  return nullptr;
}

bool isAtomicFlag(const clang::RecordDecl *record, Source source) {
  if (!record || record->getName() != "atomic_flag" || !record->isStruct() ||
      !source.isInSystemHeader(record->getLocation()) || !llvm::hasSingleElement(record->fields()))
    return false;
  const auto *content = record->field_begin()->getType()->getAs<clang::AtomicType>();
  return content && content->getValueType()->isBooleanType();
}

/// `volatile` adds nothing to an atomic, and the functions of <stdatomic.h> are declared with it.
bool isPlainVolatile(QualType type, Source source) {
  if (!type.isVolatileQualified())
    return false;
  const clang::Type *element = type->getBaseElementTypeUnsafe();
  return !element->isAtomicType() && !isAtomicFlag(element->getAsRecordDecl(), source);
}

Obstacle obstacleInType(QualType type, Source source) {
  if (isPlainVolatile(type, source))
    return "a 'volatile' object";
  if (type.hasAddressSpace())
    return "an address space";
  // Only a declaration evaluates a length, and only the outermost.
  const clang::ArrayType *array = type->getAsArrayTypeUnsafe();
  if ((array ? array->getElementType() : type)->isVariablyModifiedType())
    return "a pointer to a variable-length array, or an array of them";

  return obstacleInTypedefs(type);
}

/// The engine takes a struct apart by recursion, into a chunk for each innermost member.
Obstacle obstacleInNesting(const clang::RecordDecl &record) {
  constexpr unsigned maxDepth = 256;
  constexpr unsigned maxMembers = 10'000;
  unsigned members = 0;
  llvm::SmallVector<std::pair<const clang::RecordDecl *, unsigned>> pending{{&record, 1}};
  while (!pending.empty()) {
    const auto [next, depth] = pending.pop_back_val();
    if (depth > maxDepth)
      return fmt::format("a struct that nests more than {} deep", maxDepth);
    for (const clang::FieldDecl *field : next->fields()) {
      if (++members > maxMembers)
        return fmt::format("a struct with more than {} members, counting nested ones", maxMembers);
      if (const auto *inner = field->getType()->getBaseElementTypeUnsafe()->getAsRecordDecl())
        pending.emplace_back(inner, depth + 1);
    }
  }
  return std::nullopt;
}

Obstacle obstacleInRecord(const clang::RecordDecl &record) {
  if (auto obstacle = obstacleInNesting(record))
    return obstacle;
  if (record.isUnion() && llvm::any_of(record.fields(), [](const clang::FieldDecl *field) {
        return field->isBitField();
      }))
    return "a union with bit-fields";
  if (llvm::any_of(record.fields(), hasMisalignedAtomic))
    return "a packed struct with an '_Atomic' member";
  if (record.getLangOpts().PackStruct != 0)
    return "a struct under -fpack-struct";
  if (auto obstacle = obstacleInAttributes(record))
    return "a struct with " + *obstacle;
  for (const clang::FieldDecl *field : record.fields()) {

    if (auto obstacle = obstacleInAttributes(*field))
      return "a struct with " + *obstacle;
  }
  return std::nullopt;
}

constexpr const char *misplacedMark =
    "'tracked' stands before the field that it marks, and not at the end of a line";

/// Whether a lone `tracked` follows the ghost fields.
bool endsWithMark(Tokens tokens) {
  return !tokens.empty() && tokens.back().text == "tracked" &&
         (tokens.size() == 1 || tokens.drop_back().back().text == ";");
}

} // namespace

bool fitsAtomicStep(const ir::Type *type) {
  return type->is(Kind::Bool) || type->is(Kind::Pointer) ||
         (type->is(Kind::Integer) && type->bits <= 64);
}

const ir::Type *TypeLowering::lower(QualType type) {
  const ir::Type *lowered = outline(type);
  completeRecords();
  return lowered;
}

const ir::Type *TypeLowering::lower(const clang::TagDecl &tag) {
  return lower(unit.ast.getTypeDeclType(static_cast<const clang::TypeDecl *>(&tag)));
}

void TypeLowering::lowerWithNested(const clang::RecordDecl &record) {
  for (const clang::Decl *member : record.decls())
    if (const auto *nested = dyn_cast<clang::RecordDecl>(member))
      lowerWithNested(*nested);
  lower(record);
}

const ir::Type *TypeLowering::storedIn(const clang::ValueDecl &declaration) {
  const ir::Type *lowered = outlineStored(declaration);
  completeRecords();
  return lowered;
}

const ir::Type *TypeLowering::outlineStored(const clang::ValueDecl &declaration) {
  if (auto obstacle = obstacleInStorage(declaration, unit.source))
    return types.unsupported(std::move(*obstacle));
  return outline(declaration.getType());
}

const ir::Type *TypeLowering::outline(QualType type, unsigned depth) {
  if (depth > maxNesting)
    return types.unsupported(fmt::format("a type that nests more than {} deep", maxNesting));
  if (const llvm::StringRef name = opaqueName(type, unit.source); !name.empty())
    return types.opaque(name.str(), unit.ast.getTypeSize(type));
  if (auto obstacle = obstacleInType(type, unit.source))
    return types.unsupported(std::move(*obstacle));
  if (const auto *basic = type->getAs<clang::BuiltinType>())
    if (const ir::Type *lowered = builtin(*basic))
      return lowered;
  if (type->isPointerType())
    return types.pointer(outline(type->getPointeeType(), depth + 1));
  if (const auto *atomic = type->getAs<clang::AtomicType>()) {
    const ir::Type *content = outline(atomic->getValueType(), depth + 1);
    return fitsAtomicStep(content) || content->is(Kind::Unsupported)
               ? content
               : types.unsupported(fmt::format("an '_Atomic' object of type '{}'", spell(content)));
  }
  if (type->isFunctionType())
    return types.simple(Kind::Function);
  if (const clang::ArrayType *array = unit.ast.getAsArrayType(type)) {
    const ir::Type *element = outline(array->getElementType(), depth + 1);
    // With no length, it has only the elements that a contract or an allocation gives it.
    const auto *sized = dyn_cast<clang::ConstantArrayType>(array);
    return element->is(Kind::Unsupported) ? element
                                          : types.array(element, sized ? sized->getZExtSize() : 0);
  }
  const clang::TagDecl *tag = type->getAsTagDecl();
  if (const auto *record = dyn_cast_or_null<clang::RecordDecl>(tag))
    return isAtomicFlag(record, unit.source) ? types.simple(Kind::Bool) : outlineRecord(*record);
  if (const auto *enumeration = dyn_cast_or_null<clang::EnumDecl>(tag);
      enumeration && enumeration->isComplete()) {
    if (auto obstacle = obstacleInAttributes(*enumeration))
      return types.unsupported("an enum with " + *obstacle);
    // Clang 19 converts to one by taking the lowest bit, where C23 compares with zero.
    if (enumeration->getIntegerType()->isBooleanType())
      return types.unsupported("an enum whose underlying type is 'bool'");
    return outline(enumeration->getIntegerType(), depth + 1);
  }
  return types.unsupported(fmt::format("the type '{}'", type.getAsString()));
}

const ir::Type *TypeLowering::builtin(const clang::BuiltinType &type) {
  using Builtin = clang::BuiltinType;
  const auto integer = [&](ir::Rank rank) { return types.integer(rank, type.isSignedInteger()); };
  switch (type.getKind()) {
  case Builtin::Void: return types.simple(Kind::Void);
  case Builtin::Bool: return types.simple(Kind::Bool);
  case Builtin::Char_S:
  case Builtin::Char_U: return types.plainChar();
  case Builtin::SChar:
  case Builtin::UChar: return integer(ir::Rank::Char);
  case Builtin::Short:
  case Builtin::UShort: return integer(ir::Rank::Short);
  case Builtin::Int:
  case Builtin::UInt: return integer(ir::Rank::Int);
  case Builtin::Long:
  case Builtin::ULong: return integer(ir::Rank::Long);
  case Builtin::LongLong:
  case Builtin::ULongLong: return integer(ir::Rank::LongLong);
  case Builtin::Int128:
  case Builtin::UInt128: return integer(ir::Rank::Int128);
  case Builtin::Float:
  case Builtin::Double:
  case Builtin::LongDouble:
    return types.floating(type.getName(unit.ast.getPrintingPolicy()).str(),
                          unit.ast.getTypeSize(&type));
  default: return nullptr;
  }
}

const ir::Type *TypeLowering::outlineRecord(const clang::RecordDecl &declaration) {
  if (!records.contains(declaration.getCanonicalDecl()))
    if (const clang::RecordDecl *namesake = namesakeAtFileScope(declaration))
      return outlineRecord(*namesake);
  const ir::Type *&type = records[declaration.getCanonicalDecl()];
  if (type)
    return type;
  const clang::RecordDecl *definition = declaration.getDefinition();
  const clang::RecordDecl &best = definition ? *definition : declaration;
  if (auto obstacle = obstacleInRecord(best)) {
    if (best.getBraceRange().isValid())
      unit.annotations.rejectWithin(best.getBraceRange(), *obstacle);
    return type = types.unsupported(std::move(*obstacle));
  }
  const clang::NamedDecl *typedefName = best.getTypedefNameForAnonDecl();
  auto *record = unit.program.make<ir::Record>();
  record->name = (typedefName ? typedefName : &best)->getName();
  record->range = unit.source.visible(best.getLocation());
  incomplete.emplace_back(definition, record);
  return type = types.record(*record);
}

void TypeLowering::completeRecords() {
  // The checker may ask for further types, so it sees none of these before all have their fields.
  std::vector<decltype(incomplete)::value_type> complete;
  for (; !incomplete.empty(); incomplete.pop_front()) {
    const auto [definition, record] = complete.emplace_back(incomplete.front());
    if (definition)
      addFields(*definition, *record);
  }
  for (const auto &[definition, record] : complete)
    unit.checker.addRecord(*record, definition ? takeGhostFields(*definition) : Tokens());
}

void TypeLowering::addFields(const clang::RecordDecl &definition, ir::Record &record) {
  const clang::ASTContext &ast = unit.ast;
  const QualType type = ast.getTypeDeclType(static_cast<const clang::TypeDecl *>(&definition));
  record.size = ast.getTypeSizeInChars(type).getQuantity();
  record.alignment = ast.getTypeAlignInChars(type).getQuantity();
  record.isUnion = definition.isUnion();
  record.isPacked = definition.hasAttr<clang::PackedAttr>();
  for (const clang::FieldDecl *member : definition.fields()) {
    if (member->isUnnamedBitField())
      continue;
    ir::Field *field = unit.program.make<ir::Field>(
        {.name = member->getName().str(),
         .type = narrowed(unit.program, *member, outlineStored(*member)),
         .range = unit.source.visible(member->getLocation()),
         .parent = &record,
         .offset = ast.getFieldOffset(member) / ast.getCharWidth()});
    record.fields.push_back(field);
    fields[member] = field;
  }
}

void TypeLowering::markTracked(const DeclarationGroup &group, Range mark,
                               clang::SourceLocation previous) {
  const auto lineOf = [&](clang::SourceLocation location) {
    return unit.ast.getSourceManager().getExpansionLineNumber(location);
  };
  const unsigned line = lineOf(toClang(mark.first));
  const bool isTrailing = line == lineOf(previous) && line != lineOf(group.extent.getBegin());
  const auto *last = dyn_cast<clang::FieldDecl>(group.members.back());
  if (isTrailing || !last || !fields.contains(last)) {
    unit.failures.add(report::Kind::Syntax, mark, misplacedMark);
    return;
  }
  // One use of a macro may make several declarations, and the mark is on the first.
  const clang::SourceLocation start =
      (*llvm::find_if(group.members, llvm::IsaPred<clang::FieldDecl>))->getBeginLoc();
  for (const clang::Decl *member : group.members) {
    const auto *declared = dyn_cast<clang::FieldDecl>(member);
    ir::Field *field = member->getBeginLoc() == start ? fields.lookup(declared) : nullptr;
    if (field && declared->getType()->isAtomicType())
      unit.failures.add(report::Kind::Type, field->range, "an '_Atomic' field cannot be tracked");
    else if (field)
      field->isTracked = true;
  }
}

Tokens TypeLowering::takeGhostFields(const clang::RecordDecl &definition) {
  const clang::SourceRange braces = definition.getBraceRange();
  if (braces.isInvalid() || !unit.annotations.anyWithin(braces))
    return {};
  if (definition.isUnion()) {
    unit.annotations.rejectWithin(braces, "the members of a union");
    return {};
  }
  std::vector<syntax::Token> tokens;
  clang::SourceLocation previous = braces.getBegin();
  for (const DeclarationGroup &group : groupDeclarations(definition, unit.source)) {
    Tokens before = unit.annotations.takeBetween(previous, group.extent.getBegin());
    if (endsWithMark(before)) {
      markTracked(group, {before.back().location, {}}, previous);
      before = before.drop_back();
    }
    llvm::append_range(tokens, before);
    previous = group.extent.getEnd();
  }
  Tokens rest = unit.annotations.takeBetween(previous, braces.getEnd());
  if (endsWithMark(rest)) {
    unit.failures.add(report::Kind::Syntax, {rest.back().location, {}}, misplacedMark);
    rest = rest.drop_back();
  }
  llvm::append_range(tokens, rest);
  return unit.annotations.keep(std::move(tokens));
}

} // namespace geist::frontend
