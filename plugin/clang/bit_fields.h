#pragma once

#include "ir/program.h"

#include "clang/AST/Decl.h"

namespace geist::frontend {

/// The type of the cell of a field that was declared with the type `declared`: for a bit-field, a
/// new one. See `ir::isBitField`.
const ir::Type *narrowed(ir::Program &program, const clang::FieldDecl &field,
                         const ir::Type *declared);

} // namespace geist::frontend
