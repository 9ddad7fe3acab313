#pragma once

#include "report/failure.h"
#include "syntax/ast.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Allocator.h"

namespace geist::syntax {

/// Which lemmas have their bodies skipped unread.
enum class SkipProofs : uint8_t { None, OfLibrary };

/// The `<t>(int x)` after the name of a function typedef.
struct GhostParameters {
  llvm::ArrayRef<Name> typeParameters;
  llvm::ArrayRef<Variable> parameters;
  bool isBroken = false; ///< An error has been reported.
};

struct LoopAnnotations {
  Clauses clauses;
  /// What follows the clauses, and so stands where the loop's body should.
  llvm::ArrayRef<const Stmt *> statements;
};

/// Parses annotations without knowing what names mean, and owns the nodes. Each entry point reads
/// all of its tokens, which may be none, need not finish with an End, and must outlive the nodes.
/// It reports syntax errors and exceeded limits, and goes on at the next declaration or statement.
class Parser {
public:
  using Tokens = llvm::ArrayRef<Token>;
  using IsType = llvm::function_ref<bool(llvm::StringRef)>;

  explicit Parser(report::Failures &failures, SkipProofs skipProofs = SkipProofs::None)
      : failures(failures), skipProofs(skipProofs) {}

  llvm::ArrayRef<const Decl *> parseDeclarations(Tokens tokens);
  /// Of a C function or function typedef.
  Clauses parseClauses(Tokens tokens);
  GhostParameters parseGhostParameters(Tokens tokens);
  /// Leaves out those that are malformed.
  llvm::ArrayRef<Variable> parseGhostFields(Tokens tokens);
  /// Every RealStatement token gives one Real node, in order, at some depth of the result.
  llvm::ArrayRef<const Stmt *> parseStatements(Tokens tokens);
  LoopAnnotations parseLoopClauses(Tokens tokens);
  /// An Error if it is malformed.
  const Expr &parseExpression(Tokens tokens);

  /// `expression` itself, unless it is Ambiguous. Then it is read again, knowing which names are
  /// types where it stands, into a tree that has no Ambiguous node.
  const Expr &resolve(const Expr &expression, IsType isType);

private:
  report::Failures &failures;
  SkipProofs skipProofs;
  llvm::BumpPtrAllocator arena;
};

} // namespace geist::syntax
