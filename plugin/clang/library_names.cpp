#include "clang/library_names.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/TargetInfo.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/IR/Module.h"

namespace geist::frontend {
namespace {

/// Null where the calling convention decides, as for a struct.
llvm::Type *passedAs(clang::QualType type, const clang::ASTContext &ast,
                     llvm::LLVMContext &context) {
  if (type->isVoidType())
    return llvm::Type::getVoidTy(context);
  if (type->isPointerType())
    return llvm::PointerType::get(context, 0);
  if (type->isRealFloatingType())
    return llvm::Type::getFloatingPointTy(context, ast.getFloatTypeSemantics(type));
  return type->isIntegerType() ? llvm::Type::getIntNTy(context, ast.getIntWidth(type)) : nullptr;
}

} // namespace

bool optimizerKnows(const clang::FunctionDecl &function) {
  const clang::ASTContext &ast = function.getASTContext();
  if (ast.getLangOpts().NoBuiltin || ast.getLangOpts().isNoBuiltinFunc(function.getName()))
    return false;
  const llvm::TargetLibraryInfoImpl table(ast.getTargetInfo().getTriple());
  const llvm::TargetLibraryInfo library(table);
  llvm::LibFunc known{};
  if (!library.getLibFunc(function.getName(), known) || !library.has(known))
    return false;

  llvm::LLVMContext context;
  llvm::Type *result = passedAs(function.getReturnType(), ast, context);
  llvm::SmallVector<llvm::Type *> parameters;
  for (const clang::ParmVarDecl *parameter : function.getMostRecentDecl()->parameters())
    parameters.push_back(passedAs(parameter->getType(), ast, context));
  if (!result || llvm::is_contained(parameters, nullptr))
    return true;
  llvm::Module module("", context);
  module.setDataLayout(ast.getTargetInfo().getDataLayoutString());
  return library.getLibFunc(
      *llvm::Function::Create(llvm::FunctionType::get(result, parameters, function.isVariadic()),
                              llvm::Function::ExternalLinkage, function.getName(), module),
      known);
}

} // namespace geist::frontend
