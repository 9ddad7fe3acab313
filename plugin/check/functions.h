#pragma once

#include "check/environment.h"

namespace geist::check {

/// One declaration of a C function or of a function typedef.
struct RealDeclaration {
  Signature signature;
  syntax::Clauses clauses;
};

struct FunctionTypedef {
  std::string name;
  RealDeclaration declaration;
  syntax::GhostParameters ghost;
  ir::FunctionType *type = nullptr;
};

/// Makes `is_NAME` known.
void declareFunctionType(Environment &environment, FunctionTypedef &written);
void checkFunctionType(Environment &environment, const FunctionTypedef &written);

/// `declarations` has the definition first, if there is one.
void checkFunction(Environment &environment, ir::Function &function,
                   llvm::ArrayRef<RealDeclaration> declarations);

void declareExtern(Environment &environment, const syntax::Decl &declaration);
void attachExtern(Environment &environment, ir::Function &function, const Signature &signature);

} // namespace geist::check
