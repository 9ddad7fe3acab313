#pragma once

#include "ir/concurrency.h"

namespace geist::ir {

struct Block {
  std::vector<const Stmt *> statements;
  Range end; ///< The closing brace.
};

/// Its scope is the nearest Block. A static local is a global and has no Declare.
struct Declare {
  const Variable *variable;
  const Expr *initializer = nullptr;
};

struct Evaluate {
  const Expr *expression;
};

struct If {
  const Expr *condition;
  const Stmt *whenTrue;
  const Stmt *whenFalse = nullptr;
};

/// A loop's annotations: an invariant, or a contract, or neither.
struct LoopSpec {
  const Assertion *invariant = nullptr;
  const Assertion *precondition = nullptr;
  const Assertion *postcondition = nullptr;
  const Expr *decreases = nullptr;
  /// Each `old_x` that the loop mentions, with its `x`: the value at the start of the iteration.
  std::vector<std::pair<const Variable *, const Variable *>> oldValues;
};

/// `while`, `do` or `for`. The start of a `for` stands before it, in a Block around both.
struct Loop {
  const Expr *condition = nullptr; ///< Null for `true`.
  const Expr *step = nullptr;
  const Stmt *body = nullptr;
  bool testsFirst = true; ///< False for `do`, whose invariant holds where the body starts.
  LoopSpec spec;
};

/// A place that control can jump to. Labels are statements of their own, directly in a Block.
struct Label {
  std::string name;
};

/// What holds whenever control gets here, also by way of the Labels directly before it.
struct LabelInvariant {
  LoopSpec spec;
};

/// C's `switch`. Each target is a Label in `body`, a Block.
struct Switch {
  struct Target {
    const Expr *value; ///< A Number, or null for `default`.
    const Stmt *label;
    const Expr *last = nullptr; ///< Of `case value ... last`.
  };
  const Expr *value;
  std::vector<Target> targets;
  const Stmt *body;
};

/// A switch on an inductive value. Cases do not fall through.
struct MatchStmt {
  const Expr *value;
  std::vector<Case<Stmt>> cases;
};

struct Break {};
struct Continue {};

struct Goto {
  const Stmt *label;
};

struct Return {
  const Expr *value = nullptr;
  /// The ghost statements that follow in the block. They run after the value is computed.
  std::vector<const Stmt *> epilogue;
};

struct Open {
  Instance instance;
};

struct Close {
  Instance instance;
};

struct Assert {
  const Assertion *assertion;
};

struct Leak {
  const Assertion *assertion;
};

/// The assertion is an Instance, a PointsTo or a Slice. Null stands for a half.
struct SplitFraction {
  const Assertion *chunk;
  const Expr *amount = nullptr;
};

struct MergeFractions {
  const Assertion *chunk;
};

/// A ghost statement that is spelt like a call.
struct Command {
  enum class Kind : uint8_t {
    Assume,        ///< `assume(operand)`
    ProduceLimits, ///< `produce_limits(operand)`, of a real variable.
    ProduceOrder,  ///< `produce_func_lt(operand)`, of a FunctionAddress.
    RecursiveCall, ///< `recursive_call()`, directly in the body of a loop with a contract.
    PerformUpdate, ///< `perform_update()`, in a function whose contract has `updates`.
    OpenModule,
    CloseModule,
    // The operand of these is a pointer to a struct.
    OpenStruct,
    CloseStruct,
    CloseStructZero,
    OpenMallocBlock,
    CloseMallocBlock,
    DeactivateMember ///< `operand` is the address of a union's member.

  };
  Kind kind;
  const Expr *operand = nullptr;
};

/// `: T<typeArguments>(arguments)`
struct Conformance {
  Range range;
  const FunctionType *type = nullptr;
  std::vector<const Type *> typeArguments;
  std::vector<const Expr *> arguments;
};

/// `produce_function_pointer_chunk T(function)(arguments)(parameters) { before; call(); after }`
struct ProveConformance {
  Conformance claim;
  const Function *function;
  std::vector<const Variable *> parameters;
  std::vector<const Stmt *> before;
  const Variable *result = nullptr; ///< The `r` of `T r = call();`
  std::vector<const Stmt *> after;
};

/// Predicates and lemmas in a block. They see the variables as they are here: `site` gets a new
/// value, which stands for those.
struct LocalDeclarations {
  const Variable *site;
  std::vector<const Function *> lemmas;
};

/// `produce_lemma_function_pointer_chunk`
struct ProduceClosure {
  Conformance claim;
  const Expr *pointer = nullptr; ///< The FunctionAddress of a lemma, or null for a new pointer.
  /// The lemma that is written in place. Its contract has only parameters and a result.
  /// Null if the claim is the `: T` of the lemma that `pointer` names.
  const Function *closure = nullptr;
  /// If set, the chunk lasts only for these statements.
  std::optional<Block> scope;
};

/// `duplicate_lemma_function_pointer_chunk(type)`
struct DuplicateClosure {
  const FunctionType *type;
};

struct UnsupportedStmt {
  std::string construct;
};

struct Stmt {
  Range range;
  bool isGhost = false;
  std::variant<Block, Declare, Evaluate, If, Loop, Label, LabelInvariant, Switch, MatchStmt, Break,
               Continue, Goto, Return, Open, Close, Assert, Leak, SplitFraction, MergeFractions,
               Command, ProveConformance, LocalDeclarations, ProduceClosure, DuplicateClosure,
               CreateBox, DisposeBox, PerformAction, Atomically, TakeStep, ClientUpdate,
               ResolveProphecy, UnsupportedStmt>
      node;
};

} // namespace geist::ir
