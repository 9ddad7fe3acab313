#pragma once

#include "check/unit.h"

namespace geist::check {

inline syntax::Name nameOf(const syntax::Expr &written) { return {written.text, written.range}; }

/// A name that is not being called: a place or a value.
const ir::Expr *checkName(Unit &unit, const syntax::Expr &written, const ir::Type *hint);

/// The local variable that `name` means where a value of this kind of type is needed, if any.
const ir::Variable *findLocalOfKind(Unit &unit, llvm::StringRef name, TypeKind kind);

const ir::Expr *lemmaAddress(Unit &unit, const ir::Function &lemma, Range range);
/// The C function, or perhaps the lemma, that `name` names. Null after a report.
const ir::Function *checkFunctionName(Unit &unit, const syntax::Name &name,
                                      bool mayBeLemma = false);

} // namespace geist::check
