#pragma once

#include "check/environment.h"
#include "check/scopes.h"

#include "llvm/ADT/SetVector.h"

#include <fmt/core.h>

namespace geist::check {

using ExprKind = ir::Expr::Kind;
using ExprList = std::vector<const ir::Expr *>;
using Written = syntax::Expr::Kind;

/// Whose text is being checked. Only the library's `extern` contracts see C functions and
/// variables.
enum class Origin : uint8_t { Program, Library, LibraryExtern };

inline Origin originOf(const syntax::Decl &declaration) {
  return declaration.isFromLibrary ? Origin::Library : Origin::Program;
}

/// What the expressions being checked may do, and what messages call the place where they stand.
struct Context {
  enum class Allows : uint8_t { Values, Reads, Effects };
  Allows allows = Allows::Values;
  const char *subject = "a declaration";
};

/// A loop with a contract, around the code being checked.
struct ContractLoop {
  ir::LoopSpec *spec;
  size_t outerLocals; ///< How many locals were in scope before it.
};

/// One declaration or body while it is checked: its scopes, its inference variables and its nodes.
///
/// Checking never stops at an error. What is wrong becomes an expression of the invalid type, and
/// the unit fails.
class Unit {
public:
  Unit(Environment &environment, Origin origin) : Unit(environment, origin, environment.failures) {}
  Unit(Environment &environment, Origin origin, report::Failures &failures);

  ir::Expr *expression(ExprKind kind, const ir::Type *type, Range range, ExprList operands = {});
  const ir::Expr *number(std::string text, const ir::Type *type, Range range);
  ir::Variable *ghostVariable(const syntax::Name &name, const ir::Type *type);
  const ir::Assertion *assertion(Range range, decltype(ir::Assertion::node) node);
  ir::Stmt *statement(Range range, decltype(ir::Stmt::node) node);

  /// `written` without the ambiguity between casts and parentheses.
  const syntax::Expr &read(const syntax::Expr &written);
  const ir::Type *typeOf(const ir::Expr *value) { return inference.resolve(value->type); }
  const ir::Type *simple(TypeKind kind) { return types.simple(kind); }
  std::string describe(const ir::Type *type) { return spell(inference.resolve(type)); }
  /// This unit is broken if `entity` is.
  void use(Entity entity);
  /// The value of `variable` is read where memory may not be. It may yet be moved into memory.
  void requireOutOfMemory(const ir::Variable &variable, Range range);

  // Each of these gives an invalid expression.
  const ir::Expr *fail(report::Kind kind, Range range, std::string message,
                       std::vector<report::Edit> fix = {});
  const ir::Expr *failType(Range range, std::string message) {
    return fail(report::Kind::Type, range, std::move(message));
  }
  /// `wanted` reads like "a pointer".
  const ir::Expr *mistyped(const ir::Expr *value, const std::string &wanted);
  const ir::Expr *wrongCount(Range range, llvm::StringRef name, const char *noun, size_t wanted,
                             size_t given);
  const ir::Expr *unsupported(Range range, std::string construct);
  /// For what follows from a fault that is dealt with elsewhere.
  const ir::Expr *giveUp(Range range);

  /// While set, an unsupported construct is kept for `takeUnsupported` and is not reported.
  bool defersUnsupported = false;
  std::optional<std::string> takeUnsupported() { return std::exchange(deferred, std::nullopt); }
  /// Whether a statement was left out, which may have declared names.
  [[nodiscard]] bool hasSkipped() const { return skipped.has_value(); }
  void skipMalformed();
  /// For an error that has been reported.
  void markFailed() { failed = true; }

  /// Gives every node its final type. Whether the unit is well formed, as far as is known.
  bool finish();
  /// Also ties the fate of `owner` to this unit and to all that it uses.
  bool finish(Entity owner);

  Environment &environment;
  ir::Types &types;
  const Origin origin;
  Inference inference;
  Scopes scopes;
  llvm::SmallVector<std::pair<llvm::StringRef, const ir::Type *>, 2> typeParameters;
  llvm::SmallVector<ContractLoop, 2> contractLoops;
  Context context;
  bool hasThread = false; ///< Whether `currentThread` means something.
  bool isBody = false;
  /// The code is that of a C function or a `nonghost_callers_only` lemma. No lemma pointer leads
  /// there, so it may have as many chunks for them as it likes.
  bool isBelowLemmas = false;
  /// What this code is inside of, as in "a lemma", if an invariant may be open while it runs.
  const char *confinement = nullptr;
  /// Each round of the loop at hand introduces these anew, in its head, so its clauses lack them.
  llvm::ArrayRef<const ir::Variable *> laterInRound;
  size_t capturedLocals = 0; ///< How many locals belong to the function around this lemma.
  llvm::function_ref<const ir::Expr *(Range)> closureCall; ///< What `call()` means, if anything.
  size_t copies = 1; ///< How many cases share the code being checked, through `default`s.

private:
  const ir::Expr *invalid(Range range);
  void resolveTypes();
  void checkTypeArguments(const ir::Expr &expression);

  struct Read {
    const ir::Variable *variable;
    Range range;
    const char *subject;
  };

  report::Failures &failures;
  bool failed = false;
  std::optional<std::string> deferred;
  std::optional<std::string> skipped;
  llvm::SmallSetVector<Entity, 8> uses;
  llvm::SmallVector<Read, 0> reads;
  llvm::SmallVector<ir::Expr *, 32> expressions;
  llvm::SmallVector<ir::Variable *, 8> variables;
  llvm::SmallVector<ir::Assertion *, 8> assertions;
  llvm::SmallVector<ir::Stmt *, 0> statements;
};

} // namespace geist::check
