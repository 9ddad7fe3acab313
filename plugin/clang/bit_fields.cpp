#include "clang/bit_fields.h"

#include "clang/versions.h"

#include <fmt/core.h>

namespace geist::frontend {
namespace {

/// Another kind of field ends a run, and so does a bit-field of width 0 (C11 3.14).
uint64_t runOf(const clang::FieldDecl &field) {
  uint64_t run = 1;
  for (const clang::FieldDecl *earlier : field.getParent()->fields()) {
    if (earlier == &field)
      break;
    if (!earlier->isBitField() || bitWidthOf(*earlier) == 0)
      ++run;
  }
  return run;
}

} // namespace

const ir::Type *narrowed(ir::Program &program, const clang::FieldDecl &field,
                         const ir::Type *declared) {
  if (!field.isBitField() || !declared->isScalar())
    return declared;
  ir::Type *type = program.make<ir::Type>(*declared);
  type->count = runOf(field);
  if (type->is(ir::Type::Kind::Integer)) {
    type->bits = bitWidthOf(field);
    type->name = fmt::format("{} : {}", declared->name, type->bits);
  }
  return type;
}

} // namespace geist::frontend
