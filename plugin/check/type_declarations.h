#pragma once

#include "check/environment.h"

namespace geist::check {

using Declarations = llvm::ArrayRef<const syntax::Decl *>;

/// Declares and checks the inductive types, abstract types and typedefs among `declarations`.
void checkTypeDeclarations(Environment &environment, Declarations declarations);

void addGhostFields(Environment &environment, ir::Record &record,
                    llvm::ArrayRef<syntax::Variable> fields);

} // namespace geist::check
