#pragma once
// As much of Z3 as the back end needs. Only api.cpp sees z3.h.

#include "prover/prover.h"

#include <optional>
#include <string>
#include <vector>

namespace geist::prover::z3 {

class Builder;

struct Type {
  void *handle = nullptr;
};

struct Function {
  void *handle = nullptr;
};

/// Lives as long as its Builder.
struct Expr {
  Builder *builder = nullptr;
  void *handle = nullptr;
};

enum class Unary : uint8_t { Not, ToReal };
enum class Variadic : uint8_t { And, Or, Add, Multiply };
enum class Binary : uint8_t {
  Equal,
  Implies,
  LessEqual,
  Less,
  Quotient,
  Modulo,
  VectorAdd,
  VectorMultiply,
  VectorAnd,
  VectorOr,
  VectorXor,
  VectorShiftRight, ///< Keeps the sign.
  VectorLessEqual   ///< Signed.
};

/// Takes some milliseconds to create. For one thread at a time.
class Context {
public:
  Context();
  ~Context();
  Context(const Context &) = delete;
  Context &operator=(const Context &) = delete;

private:
  friend class Builder;
  void *handle;
};

/// Makes expressions, and releases them all when it ends. After an error from Z3 neither it nor its
/// solvers do anything more, and every check is Broken.
class Builder {
public:
  explicit Builder(Context &context);
  ~Builder();
  Builder(const Builder &) = delete;
  Builder &operator=(const Builder &) = delete;

  Type boolType();
  Type intType();
  Type realType();
  Type vectorType(unsigned width);
  // Each call makes a new one, whatever the name.
  Type opaqueType(llvm::StringRef name);
  Function function(llvm::StringRef name, llvm::ArrayRef<Type> parameters, Type result);

  Expr boolean(bool value);
  /// For a vector type, the value modulo 2^width.
  Expr number(const Rational &value, Type type);
  /// A number of the same type as `model`.
  Expr numberLike(const Rational &value, Expr model);
  Expr apply(Function function, llvm::ArrayRef<Expr> operands = {});
  Expr make(Unary op, Expr operand);
  Expr make(Binary op, Expr left, Expr right);
  Expr make(Variadic op, llvm::ArrayRef<Expr> operands);
  Expr ite(Expr condition, Expr whenTrue, Expr whenFalse);
  /// `variables` are constants. Each instance is `weight` deeper than the terms that it matched.
  Expr forall(llvm::ArrayRef<Expr> variables, llvm::ArrayRef<Expr> patterns, Expr body,
              unsigned weight);

  /// Empty while all is well.
  [[nodiscard]] const std::string &error() const { return firstError; }

private:
  friend class Solver;

  template <typename Call> void guarded(const Call &call);
  template <typename Make> void *kept(const Make &make);
  std::string uniqueName(llvm::StringRef name);

  void *context;
  std::vector<void *> references;
  unsigned namesUsed = 0;
  std::string firstError;
};

inline Expr operator!(Expr operand) { return operand.builder->make(Unary::Not, operand); }
inline Expr operator&&(Expr a, Expr b) { return a.builder->make(Variadic::And, {a, b}); }
inline Expr operator||(Expr a, Expr b) { return a.builder->make(Variadic::Or, {a, b}); }
inline Expr operator+(Expr a, Expr b) { return a.builder->make(Variadic::Add, {a, b}); }
inline Expr operator*(Expr a, Expr b) { return a.builder->make(Variadic::Multiply, {a, b}); }
inline Expr operator-(Expr a) { return a.builder->numberLike(-1, a) * a; }
inline Expr operator-(Expr a, Expr b) { return a + -b; }
inline Expr operator<=(Expr a, Expr b) { return a.builder->make(Binary::LessEqual, a, b); }
inline Expr operator<(Expr a, Expr b) { return a.builder->make(Binary::Less, a, b); }
inline Expr equal(Expr a, Expr b) { return a.builder->make(Binary::Equal, a, b); }
inline Expr implies(Expr a, Expr b) { return a.builder->make(Binary::Implies, a, b); }

/// Z3's incremental core, which instantiates quantifiers by their patterns alone.
class Solver {
public:
  explicit Solver(Builder &builder, bool makesModels = false);
  ~Solver();
  Solver(const Solver &) = delete;
  Solver &operator=(const Solver &) = delete;

  void push();
  void pop(unsigned scopes);
  void add(Expr fact);
  /// Proved if the facts contradict each other. `budget` is in Z3's units of work.
  Verdict refute(unsigned budget);
  /// After an Unproved: the values in its model, with 1 for true and 0 for false.
  std::optional<std::vector<Rational>> valuesOf(llvm::ArrayRef<Expr> expressions);

private:
  Builder &builder;
  void *handle = nullptr;
};

/// No chain of instances gets deeper than this.
constexpr unsigned maxInstanceDepth = 400;

} // namespace geist::prover::z3
