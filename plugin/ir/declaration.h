#pragma once

#include "ir/statement.h"

#include <climits>

namespace geist::ir {

struct Bulk;
struct Tracking;

struct Variable {
  std::string name;
  const Type *type = nullptr;
  Range range;
  bool isGhost = false;
  bool isGlobal = false; ///< Static locals too.
  /// A global, an array, a struct, or a real variable whose address code or annotation takes.
  /// It is owned as chunks. A contract's parameters never are: they are the values passed.
  bool livesInMemory = false;
  bool isConst = false;
  /// Of a global that this file defines: its first value. Zero if the source gives none.
  const Expr *initializer = nullptr;
};

struct Field {
  std::string name; ///< Empty for an anonymous member.
  const Type *type = nullptr;
  Range range;
  const Record *parent = nullptr;
  uint64_t offset = 0; ///< In bytes.
  bool isGhost = false;
  bool isTracked = false;
  /// Of a tracked field, and of the ghost field that stands for the set in its target.
  const Tracking *tracking = nullptr;
  const Bulk *bulk = nullptr; ///< Only in a struct with a tracked field.
};

/// A struct or a union.
struct Record {
  std::string name;
  Range range;
  std::optional<uint64_t> size; ///< Empty while incomplete.
  std::vector<const Field *> fields;
  const Predicate *mallocBlock = nullptr; ///< `malloc_block_NAME(p;)`
  const Predicate *padding = nullptr;     ///< `struct_NAME_padding(p;)`
  uint64_t alignment = 1;                 ///< In bytes.
  bool isUnion = false;
  bool isPacked = false; ///< It has no padding to own.
};

struct Inductive {
  std::string name;
  Range range;
  std::vector<const Type *> typeParameters;
  std::vector<const PureFunction *> constructors;
};

/// A fixpoint function, or a constructor, whose type parameters are its inductive type's.
struct PureFunction {
  std::string name;
  Range range;
  std::vector<const Type *> typeParameters;
  std::vector<const Variable *> parameters;
  const Type *result = nullptr;
  const Inductive *constructs = nullptr;
  /// Null if uninterpreted. If it recurses, it is a Match on a parameter, and is known to
  /// terminate.
  const Expr *body = nullptr;
};

/// The constructor of a type like `unit`, which has no other value. Null for any other type.
inline const PureFunction *onlyValueOf(const Type *type) {
  if (!type->inductive || type->inductive->constructors.size() != 1)
    return nullptr;
  const PureFunction *constructor = type->inductive->constructors.front();
  return constructor->parameters.empty() ? constructor : nullptr;
}

/// A predicate that is another name for points-to chunks, such as `integer` or `node_next`.
/// Its parameters are the pointer, the count if it is a slice, and the value.
struct MemoryView {
  const Type *cell = nullptr;
  const Field *field = nullptr; ///< If set, the pointer is to the field's struct.
  bool isSlice = false;
  bool isOptional = false;
};

struct PredicateBody {
  /// Of a family instance: the functions that it is the instance for.
  std::vector<const Function *> functions;
  /// Its own variables for the predicate's type parameters, indices (none in a family) and
  /// parameters.
  std::vector<const Type *> typeParameters;
  std::vector<const Variable *> indices;
  std::vector<const Variable *> parameters;
  const Assertion *assertion = nullptr;
  /// In a block: see LocalDeclarations. A predicate has it as its first index.
  const Variable *site = nullptr;
};

/// A predicate, a predicate constructor or a predicate family. The last two have indices.
struct Predicate {
  std::string name;
  Range range;
  std::vector<const Type *> typeParameters;
  std::vector<const Type *> indices;
  const Type *type = nullptr; ///< A Predicate type: its parameters, and whether it is precise.
  bool isFamily = false;
  /// A `copredicate`, whose chunks may unfold for ever.
  bool isCoinductive = false;
  /// It belongs to one function, and has that function's type parameters as its own.
  bool isLocal = false;
  const Variable *site = nullptr; ///< Of one in a block: the first operand of its values.
  /// What holds of the permissions of a box class's actions.
  std::vector<const Expr *> facts;
  std::optional<MemoryView> view;
  /// None if it is abstract. Only a family has several.
  std::vector<PredicateBody> bodies;
};

/// `updates before to after`: a change to ghost state that the caller supplies, and that the
/// function performs once.
struct GhostUpdate {
  Range range;
  const Assertion *before = nullptr;
  const Assertion *after = nullptr;
  /// What the two bind, in order. The postcondition sees them.
  std::vector<const Variable *> variables;
  size_t boundBefore = 0;
  const Predicate *pending = nullptr; ///< `update_pending()`
  const Predicate *done = nullptr;    ///< `update_done(variables)`
};

struct Contract {
  /// Whether a call is one atomic step. Unless stated, that of a function without a body is.
  enum class Atomicity : uint8_t { Unstated, Atomic, NotAtomic };

  Range range;
  std::vector<const Type *> typeParameters;
  std::vector<const Variable *> parameters;
  const Variable *result = nullptr; ///< Null for `void`.
  const Assertion *precondition = nullptr;
  const Assertion *postcondition = nullptr;
  bool terminates = false;
  bool hasVarargs = false; ///< The last parameter is `varargs`, the list of the other arguments.
  const Expr *decreases = nullptr; ///< An integer that each recursive call lowers.
  Atomicity atomicity = Atomicity::Unstated;
  const GhostUpdate *update = nullptr;
};

/// A typedef of a function, of a pointer to one or of a lemma, with a contract.
struct FunctionType {
  std::string name;
  bool isLemma = false;
  const Variable *self = nullptr; ///< `this`
  std::vector<const Variable *> ghostParameters;
  Contract contract;
  /// `is_NAME(function, ghostParameters)`. Null for a C function type without ghost and type
  /// parameters: see Implements.
  const Predicate *evidence = nullptr;
};

/// A C function or a lemma.
struct Function {
  std::string name;
  Range range; ///< The name, in the definition if there is one.
  bool isLemma = false;
  bool isAuto = false; ///< `lemma_auto`
  bool nonghostCallersOnly = false;
  bool isVariadic = false;
  bool isNoReturn = false;
  bool isWeak = false; ///< Its address is null unless some file defines it.
  /// Declared in a system header and given no contract or body by the program, or a library lemma.
  bool isLibrary = false;
  bool isStandard = false;   ///< Clang knows it as the C library's, whoever declares it.
  bool isInMainFile = false; ///< Its body is.
  /// One of its annotations is malformed, which has been reported. It is not verified.
  bool isBroken = false;
  /// Grows along the translation unit, library first. It is the body's, or else the declaration's.
  unsigned position = 0;
  /// Orders the lemmas inside one function, which share its position, as their bodies end.
  unsigned rank = UINT_MAX;
  const Variable *site = nullptr; ///< Of a block-local lemma: see LocalDeclarations.
  /// If set, this is no lemma of the program's but the proof that the handle is stable.
  const HandlePredicate *handle = nullptr;
  /// If set, this lemma is the equation `call == body` of a fixpoint that recurses by the measure
  /// in `contract->decreases`. Its proof is that the recursion ends.
  const PureFunction *defines = nullptr;
  /// Of a `lemma_auto` that mentions no chunk: an Apply or ApplyValue with every parameter and type
  /// parameter in it. Null if the lemma has no parameters.
  const Expr *trigger = nullptr;
  /// The definition's contract, or else the first prototype's. Null if there is none.
  const Contract *contract = nullptr;
  /// The contracts of its other declarations, which must follow from `contract`.
  std::vector<const Contract *> promises;
  std::vector<Conformance> conformances;
  /// The body's variables for the parameters. A lemma's are its contract's.
  std::vector<const Variable *> parameters;
  /// A Block. Null without a definition, without a contract, or where the library's proof is
  /// skipped.
  const Stmt *body = nullptr;
  bool isDefined = false;
};

} // namespace geist::ir
