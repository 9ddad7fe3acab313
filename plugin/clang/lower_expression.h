#pragma once

#include "clang/build_expression.h"
#include "clang/names.h"

#include "clang/AST/Expr.h"

namespace geist::frontend {

struct AtomicBuiltin;

/// The function body that an expression stands in.
class EnclosingBody {
public:
  virtual ~EnclosingBody() = default;
  /// Fills in `statements` and the operand of `lowered`.
  virtual void lowerStatements(const clang::StmtExpr &expression, ir::Expr &lowered) = 0;
};

/// Lowers C expressions. Whatever has no rule here becomes an Unsupported node.
class ExprLowering {
public:
  /// `body` is null at file scope.
  ExprLowering(Unit &unit, TypeLowering &types, Names &names, EnclosingBody *body)
      : unit(unit), types(types), names(names), body(body) {}

  /// Has the type that C gives the expression.
  const ir::Expr *value(const clang::Expr &expression);
  const ir::Expr *condition(const clang::Expr &expression);
  /// Gives a global or static local its first value, and lists it in the program.
  void defineGlobal(const clang::VarDecl &definition);

  /// Whether a `truncating` mark covers all that is being lowered.
  bool &truncatesAll() { return wrapsAll; }

private:
  /// An expression without its parentheses, and what is needed to lower it.
  struct Node {
    const clang::Expr &expression;
    const ir::Type *type;
    ExprBuilder build;

    template <class Class> [[nodiscard]] const Class &as() const {
      return llvm::cast<Class>(expression);
    }
  };

  /// A mark that covers the whole expression sets `wrapsAll`, which the caller restores.
  Node open(const clang::Expr &expression);
  const ir::Expr *mask(const clang::Expr &operand);
  const ir::Expr *unsupported(const Node &node, std::string construct);

  const ir::Expr *valueOf(const Node &node);
  const ir::Expr *constant(const Node &node);
  const ir::Expr *cast(const Node &node);
  const ir::Expr *load(const Node &node, const clang::Expr &operand);
  const ir::Expr *address(const Node &node, const clang::Expr &operand);
  const ir::Expr *place(const clang::Expr &expression);
  const ir::Expr *variable(const Node &node);
  const ir::Expr *member(const Node &node);
  const ir::Expr *unary(const Node &node);
  const ir::Expr *binary(const Node &node);
  const ir::Expr *update(const Node &node, const clang::Expr &target, ir::Operator op,
                         const ir::Expr *rightSide, const ir::Type *computation, bool yieldsOld);
  const ir::Expr *statements(const Node &node);

  // In lower_initializer.cpp.
  const ir::Expr *initializerList(const Node &node);
  const ir::Expr *opaqueInitializer(const Node &node);
  const ir::Expr *characterArray(const Node &node);

  // In lower_atomic.cpp.
  const ir::Expr *withAtomicity(const Node &node, ir::Expr &access, const clang::Expr &target);
  const ir::Expr *atomicExpression(const Node &node);
  const ir::Expr *atomicCall(const Node &node, const clang::FunctionDecl &callee);
  const ir::Expr *isLockFree(const Node &node);
  const ir::Expr *atomicOperation(const Node &node, llvm::StringRef name,
                                  const AtomicBuiltin &builtin,
                                  llvm::ArrayRef<const clang::Expr *> arguments);
  const ir::Expr *insideFlag(const Node &node);

  // In lower_builtin.cpp.
  const ir::Expr *gnuBuiltin(const Node &node, llvm::StringRef fullName);
  const ir::Expr *checkedArithmetic(const Node &node, llvm::StringRef name, ir::Operator op,
                                    std::vector<const ir::Expr *> operands);
  const ir::Expr *byteOrder(const Node &node, const clang::FunctionDecl &function);
  const ir::Expr *firstOrElse(const Node &node);

  // In lower_varargs.cpp.
  const ir::Expr *argumentList(const Node &node, const clang::Expr &operand);
  const ir::Expr *setArgumentList(const Node &node, llvm::StringRef name);
  const ir::Expr *nextArgument(const Node &node);

  // In lower_floating.cpp.
  const ir::Expr *exactFloating(const Node &node);
  const ir::Expr *floatingConversion(const Node &node);

  // In lower_call.cpp.
  const ir::Expr *call(const Node &node);
  const ir::Expr *builtinCall(const Node &node, const clang::FunctionDecl &builtin);
  const ir::Expr *pointerCall(const Node &node);
  const ir::Expr *functionAddress(const Node &node, const clang::DeclRefExpr &name);
  const ir::Expr *cAssert(const Node &node);
  Obstacle obstacleInUse(const clang::FunctionDecl &function);
  const ir::Expr *withArguments(const Node &node, ir::Expr &call,
                                const clang::FunctionType &calleeType);
  const ir::FunctionType *contractOfCallee(const clang::Expr &callee);

  void noteUse(const clang::DeclRefExpr &name);

  Unit &unit;
  TypeLowering &types;
  Names &names;
  EnclosingBody *body;
  bool wrapsAll = false;
};

} // namespace geist::frontend
