#pragma once

// Annotations as written. Nodes live as long as their Parser, and refer to the tokens it was given.

#include "syntax/token.h"

#include "llvm/ADT/ArrayRef.h"

#include <optional>

namespace geist::syntax {

struct Decl;
struct Expr;
struct Stmt;

struct Name {
  llvm::StringRef text; ///< Empty where a name may be left out, and is.
  Range range;
};

/// Qualifiers are dropped.
struct Type {
  enum class Kind : uint8_t {
    Void,
    Bool,
    Integer, ///< `name` is one of char, short, int, long, "long long", __int8, ..., __int128.
    Float,   ///< `name` is float, double or "long double".
    Named,   ///< `name<arguments>`. Also `real`, `any`, `box` and `handle`, which are not reserved.
    Struct,  ///< `struct name`
    Union,   ///< `union name`
    Enum,    ///< `enum name`
    Pointer, ///< To `arguments[0]`.
    Array,   ///< Of `count` times `arguments[0]`. `count` is null for `[]`.
    Function,  ///< The pointee in `R (*f)(...)`. Its signature is dropped.
    Predicate, ///< `predicate(arguments)`, with `inputs` of them before a `;`.
    /// `fixpoint(arguments)`: at least one parameter, then the result. `name` is the first's.
    Fixpoint
  };
  enum class Sign : uint8_t { Plain, Signed, Unsigned };

  Kind kind = Kind::Void;
  Sign sign = Sign::Plain; ///< Of an Integer.
  Range range;
  llvm::StringRef name;
  llvm::ArrayRef<const Type *> arguments;
  std::optional<unsigned> inputs;
  const Expr *count = nullptr;
};

/// `case constructor(variables): body`. The constructor of `default` is empty. A variable may be
/// `_`. The body of a statement's case is a Block.
template <class Body> struct Case {
  Range range;
  Name constructor;
  llvm::ArrayRef<Name> variables;
  const Body *body = nullptr;
  const Expr *number = nullptr; ///< The label of a statement's case, if it is no name.
};

/// An expression, a pattern or an assertion: one grammar covers all three, and the checker decides
/// which may stand where. Parentheses leave no node.
struct Expr {
  enum class Kind : uint8_t {
    Name,      ///< `text<typeArguments>`
    Integer,   ///< `text` in decimal. `type` is what a suffix such as `UL` asks for, or null.
    Real,      ///< `1r`, `0.25`, `1e3`. `text` is `n` or `n/d`, in decimal and in lowest terms.
    Character, ///< `text` is the byte in decimal, 0 to 255.
    String,    ///< `text` holds the bytes, without the final NUL.
    Boolean,   ///< `text` is true or false.
    Wildcard,  ///< `_`
    Bind,      ///< `?text`

    Unary,       ///< `text operands[0]`, for + - ! ~ * & ++ --
    Postfix,     ///< `operands[0] text`, for ++ --
    Binary,      ///< `operands[0] text operands[1]`, for C's operators from * to ||
    Assign,      ///< `operands[0] text operands[1]`, for = += and the like
    Conditional, ///< `operands[0] ? operands[1] : operands[2]`
    Call,        ///< `operands[0](the rest)`. `p(a)(b)` is a Call of a Call.
    Index,       ///< `operands[0][operands[1]]`
    Slice,       ///< `operands[0][operands[1]..operands[2]]`. A bound that is left out is null.
    Member,      ///< `operands[0].text`
    Arrow,       ///< `operands[0]->text`
    Cast,        ///< `(type)operands[0]`. A struct literal is a Cast of a List.
    SizeOf,      ///< Of `type`, or if that is null of `operands[0]`.
    OffsetOf,    ///< `offsetof(type, text)`
    TypeId,      ///< `typeid(type)`, normally under a Unary `&`.
    Truncating,  ///< `truncating operands[0]`
    List,        ///< `{operands}`
    Designated,  ///< `.text = operands[0]`, directly in a List.
    Switch,      ///< On `operands[0]`, with `cases`.

    NewHandle, ///< `text operands[0]`, for create_handle and create_fresh_handle

    Conjunction, ///< `operands` joined by `&*&`. `emp` has none.
    PointsTo,    ///< `operands[0] text operands[1]`, for |-> and |-?->
    Fraction,    ///< `[operands[0]]operands[1]`
    Ensures,     ///< `ensures operands[0]`, inside a precondition.
    Forall,      ///< `forall_(type text; operands[0])`

    /// `tokens` hold `(name)(x)`, `(name)-x`, `(name)+x`, `(name)*x`, `(name)&x` or `sizeof(name)`,
    /// and how they group depends on whether `name` is a type. `Parser::resolve` gives the real
    /// node, which may be of any kind: call it before looking at the shape of an expression.
    Ambiguous,
    Unsupported, ///< `text` names the construct. Not yet reported.
    Error        ///< Already reported. Never part of another node.
  };

  Kind kind = Kind::Error;
  bool namesPredicate =
      false;          ///< A Name written `@text`: the predicate, even if a variable hides it.
  unsigned depth = 1; ///< Of the tree below. At most `maxExpressionDepth`.
  Range range;
  Location joint; ///< Of a Conjunction: its first `&*&`.
  llvm::StringRef text;
  llvm::ArrayRef<const Expr *> operands;
  const Type *type = nullptr;
  llvm::ArrayRef<const Type *> typeArguments;
  llvm::ArrayRef<Case<Expr>> cases;
  llvm::ArrayRef<Token> tokens;
};

/// A parameter, a field or a local. Without a name, `name.range` is the type's.
struct Variable {
  const Type *type = nullptr;
  Name name;
  const Expr *initializer = nullptr; ///< Of a local.
  /// The `xs` of `fixpoint(a x, b) requires x < xs f`: `f` is applied only to parts of it.
  Name bound = {};
};

/// `: type<typeArguments>(arguments)`
struct Conformance {
  Range range;
  Name type;
  llvm::ArrayRef<const Type *> typeArguments;
  llvm::ArrayRef<const Expr *> arguments;
};

/// What follows the head of a function, a function typedef, a lemma or a loop. A clause that is
/// left out is null. Unless broken, there are both `requires` and `ensures` or neither, and a loop
/// that has them has no invariant.
struct Clauses {
  Range range;
  llvm::ArrayRef<Name> typeParameters; ///< A C function's `<t>`, if its tokens start with that.
  llvm::ArrayRef<Conformance> conformances;
  const Expr *precondition = nullptr;
  const Expr *postcondition = nullptr;
  const Expr *invariant = nullptr;
  const Expr *decreases = nullptr;
  bool terminates = false;
  bool isBroken = false; ///< An error has been reported.
  bool nonghostCallersOnly = false;
  Name atomicity; ///< `atomic` or `not_atomic`, or empty.
  /// `updates updateBefore to updateAfter;`
  const Expr *updateBefore = nullptr;
  const Expr *updateAfter = nullptr;
};

/// `produce_function_pointer_chunk type<typeArguments>(function)(arguments)(parameters)`, or
/// `produce_lemma_function_pointer_chunk(function) : type<typeArguments>(arguments)(parameters)`.
/// The latter may lack either the function or the rest.
struct ConformanceProof {
  Conformance claim;
  const Expr *function = nullptr;
  llvm::ArrayRef<Name> parameters;
  const Stmt *closure = nullptr; ///< The Block that follows the parameters of a lemma's.
};

/// `name(arguments)`
struct Application {
  Range range;
  Name name;
  llvm::ArrayRef<const Expr *> arguments;
};

/// `variable = handle`, or `if (condition) whenTrue else whenFalse`.
struct HandleClause {
  Application handle;
  Name variable = {};
  bool isFresh = false;
  const Expr *condition = nullptr;
  const HandleClause *whenTrue = nullptr;
  const HandleClause *whenFalse = nullptr;
};

/// The clauses of `create_box`, `dispose_box` or `perform_action`. One that is left out is empty.
struct BoxClauses {
  Name variable;
  Application box;
  llvm::ArrayRef<const Expr *> above;
  llvm::ArrayRef<const Expr *> below;
  llvm::ArrayRef<Application> consumed;
  Application action;
  Application newBox;
  llvm::ArrayRef<const HandleClause *> produced;
};

/// `assume(e)`, `produce_limits(x)`, `call()` and the like are ordinary calls.
struct Stmt {
  enum class Kind : uint8_t {
    Real,     ///< The real statement number `index`.
    Block,    ///< `{children}`. Also the empty statement.
    Declare,  ///< `variables`
    Evaluate, ///< `value;`
    If,       ///< `if (value) children[0]`, and `else children[1]` if there are two.
    Switch,   ///< On `value`, with `cases`.
    /// `while (value) clauses children[0]`, or `for (; value; step)`, where both may be null. The
    /// start of a `for` stands before it, in a Block around both. Several steps make one Block.
    Loop,
    DoLoop, ///< `do clauses children[0] while (value);`
    Break,
    Continue,
    Return,         ///< `value` may be null.
    Goto,           ///< `goto text;`
    Label,          ///< `text:`, a statement of its own.
    Invariant,      ///< `clauses`, which are an `invariant` and perhaps `decreases`.
    Open,           ///< Of `value`.
    Close,          ///< Of `value`.
    Assert,         ///< Of `value`.
    Leak,           ///< Of `value`.
    SplitFraction,  ///< Of `value`, by `amount` unless that is null.
    MergeFractions, ///< Of `value`.
    /// `proof`, with the Block `children[0]`, or with no children if a `;` stands for it.
    ProduceFunctionPointerChunk,
    /// `proof`, for as long as `children[0]`, or for good if there are no children.
    ProduceLemmaPointerChunk,
    Declaration,   ///< `declaration`
    CreateBox,     ///< `box`
    DisposeBox,    ///< `box`
    PerformAction, ///< `box`, around the Block `children[0]`.
    Atomically,    ///< The Call `value`, around the Block `children[0]`.
    WithUpdate,    ///< `with_update (variables) children[0]`. The variables have no types.
    Prophecy,      ///< `prophecy variables`
    /// `text` names the construct. Not yet reported. `children` are the Real statements in it.
    Unsupported,
    /// Already reported. `children` are the Real statements in what was skipped.
    Error
  };

  Kind kind = Kind::Error;
  unsigned index = 0;
  Range range;
  llvm::StringRef text;
  const Expr *value = nullptr;
  const Expr *amount = nullptr;
  const Stmt *step = nullptr;
  llvm::ArrayRef<const Stmt *> children;
  llvm::ArrayRef<Variable> variables;
  llvm::ArrayRef<Case<Stmt>> cases;
  const Clauses *clauses = nullptr; ///< Never null in a loop.
  const ConformanceProof *proof = nullptr;
  const Decl *declaration = nullptr;
  const BoxClauses *box = nullptr;
};

struct Constructor {
  Name name;
  llvm::ArrayRef<Variable> fields;
};

struct Action {
  Name name;
  bool isPermissionBased = false;
  llvm::ArrayRef<Variable> parameters;
  const Expr *precondition = nullptr; ///< Null if it is left out.
  const Expr *postcondition = nullptr;
};

/// `preserved_by action(parameters) steps`
struct Preservation {
  Name action;
  llvm::ArrayRef<Name> parameters;
  const Stmt *steps = nullptr;
};

struct HandlePredicate {
  Name name;
  llvm::ArrayRef<Variable> parameters;
  Name base; ///< After `extends`.
  const Expr *invariant = nullptr;
  llvm::ArrayRef<Preservation> proofs;
};

/// Any parameter may lack a name.
struct Decl {
  enum class Kind : uint8_t {
    Inductive, ///< `inductive name<typeParameters> = constructors;`
    /// `fixpoint type name<typeParameters>(parameters)`. `body` is null, or what it returns: a
    /// `switch` or `if` statement has become a Switch or Conditional expression.
    Fixpoint,
    Predicate,               ///< `predicate name<typeParameters>(parameters) = body;` or no body.
    PredicateConstructor,    ///< `predicate_ctor name<typeParameters>(indices)(parameters) = body;`
    PredicateFamily,         ///< `predicate_family name<typeParameters>(indices)(parameters);`
    PredicateFamilyInstance, ///< `... name<typeParameters>(functions)(parameters) = body;`
    Lemma,                   ///< `lemma type name<typeParameters>(parameters) clauses block`
    AbstractType,            ///< `abstract_type name;`
    Typedef,                 ///< `typedef type name;`
    /// `typedef lemma type name<typeParameters>(indices)(parameters); clauses`
    LemmaType,
    BoxClass,      ///< `box_class name(parameters) { invariant body; actions handles }`
    Extern,        ///< `extern type name<typeParameters>(parameters); clauses`
    FunctionType,  ///< `typedef extern type name(parameters); clauses`, in the library.
    RequireModule, ///< `require_module name;`
    ImportModule,  ///< `import_module name;`
    Unsupported,   ///< `construct` names it. Not yet reported. `name` may be empty.
    Error          ///< Already reported. `name` is set if the parser got that far.
  };

  Kind kind = Kind::Error;
  bool isFromLibrary = false;
  bool isAuto = false; ///< `fixpoint_auto`, or `lemma_auto` with a `trigger` unless that is null.
  bool isCoinductive = false; ///< `copredicate`
  bool isVariadic = false;    ///< Of an Extern.
  bool isFramed = false;      ///< Of a BoxClass.
  bool hasBlock = false;      ///< Of a lemma, even if its `block` was skipped and so is null.
  Range range;
  Name name;
  llvm::StringRef construct;
  const Type *type = nullptr;
  llvm::ArrayRef<Name> typeParameters;
  llvm::ArrayRef<Variable> indices;
  llvm::ArrayRef<Name> functions;
  llvm::ArrayRef<Variable> parameters;
  std::optional<unsigned> inputs; ///< Of a predicate: how many parameters stand before a `;`.
  llvm::ArrayRef<Constructor> constructors;
  llvm::ArrayRef<Action> actions;
  llvm::ArrayRef<HandlePredicate> handles;
  const Expr *body = nullptr;
  const Expr *trigger = nullptr;
  const Stmt *block = nullptr;
  Clauses clauses;
};

} // namespace geist::syntax
