#pragma once

#include "ir/declaration.h"

namespace geist::ir {

/// An array of arrays is one row of these. Of any other type: the type itself.
inline const Type *innermost(const Type *type) {
  return type->is(Type::Kind::Array) ? innermost(type->element()) : type;
}

/// How many objects of its innermost type there are in one of this type.
inline uint64_t flatCount(const Type *type) {
  return type->is(Type::Kind::Array) ? type->count * flatCount(type->element()) : 1;
}

/// Each bit-field has a type of its own, so no other chunk can pass for its cell. The type's `bits`
/// is the width, and its `count` numbers the runs of adjacent bit-fields in the struct from 1.
inline bool isBitField(const Type *type) { return type->count != 0 && type->isScalar(); }

/// Whether the two are bit-fields in one memory location.
inline bool shareLocation(const Field &one, const Field &other) {
  return isBitField(one.type) && isBitField(other.type) && one.parent == other.parent &&
         one.type->count == other.type->count;
}

/// The struct's last member if that is `a[]`, or GNU's `a[0]`. Otherwise null.
inline const Field *flexibleMember(const Record &record) {
  const Field *last = nullptr;
  for (const Field *field : record.fields)
    last = field->isGhost ? last : field;
  return last && !record.isUnion && last->type->is(Type::Kind::Array) && last->type->count == 0
             ? last
             : nullptr;
}

/// Whether an object of the type has a part that passes the test, or does so itself.
template <class Test> bool hasPart(const Type *type, Test test) {
  if (test(type))
    return true;
  if (type->is(Type::Kind::Array))
    return hasPart(type->element(), test);
  if (type->record)
    for (const Field *field : type->record->fields)
      if (!field->isGhost && hasPart(field->type, test))
        return true;
  return false;
}

} // namespace geist::ir
