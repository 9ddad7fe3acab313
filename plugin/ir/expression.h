#pragma once

#include "ir/type.h"
#include "report/location.h"

namespace geist::ir {

struct AtomicOperation;
struct Expr;
struct Field;
struct Function;
struct FunctionType;
struct Predicate;
struct PureFunction;
struct Stmt;
struct Variable;

enum class Operator : uint8_t {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  ShiftLeft,
  ShiftRight,
  BitAnd,
  BitOr,
  BitXor,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  And,
  Or,
  Negate,
  BitNot,
  Not
};

/// One `case` of a switch on an inductive value. `default` is expanded to the cases that it covers.
template <class Body> struct Case {
  Range range;
  const PureFunction *constructor = nullptr;
  std::vector<const Variable *> variables; ///< One for each field. Null where nothing is bound.
  const Body *body = nullptr;
};

/// A real or ghost expression. Every conversion is explicit, except that ghost code needs none
/// between integer types or between pointer types. Conditions and comparisons have type Bool.
struct Expr {
  enum class Kind : uint8_t {
    // Places, which only Load, AddressOf, Assign, Update, Member and points-to assertions take.
    Variable,    ///< `variable`
    Dereference, ///< `*operands[0]`. `a[i]` is `*(a + i)`.
    Member,      ///< `field` of the place `operands[0]`. `p->f` is `(*p).f`.

    // Values.
    Number,  ///< `text` in decimal, with a sign or a `/` if needed. Integer or Real.
    Boolean, ///< `flag`
    Null,
    String,          ///< A pointer to the literal whose bytes are `text`, without the final NUL.
    Load,            ///< The value in the place `operands[0]`, a scalar or a struct.
    AddressOf,       ///< Of the place `operands[0]`. Also an array's decay to a pointer.
                     ///< With `flag` an access follows, which makes a check needless.
    FunctionAddress, ///< `function`. A block-local lemma has its site as the operand.
    Unary,           ///< `op` on `operands[0]`
    Binary,          ///< `op` on two operands of one type (but for shifts). Pointers only compare.
    PointerAdd,      ///< The pointer `operands[0]` plus `operands[1]` elements, or minus if `op` is
                     ///< Subtract.
    PointerDistance, ///< `operands[0] - operands[1]`, in elements.
    Conditional,     ///< `operands[0] ? operands[1] : operands[2]`
    Convert, ///< `operands[0]` to `type`: among scalars, to Void, Integer to Real, Inductive to
             ///< Any.
    /// A struct from all its real fields, or an array from its first elements. The rest of an
    /// array is zero. A string literal that initializes an array is spelt out in this form.
    Aggregate,
    Zero,    ///< What C gives an object of `type` that its initializer leaves out.
    Extract, ///< `field` of the struct value `operands[0]`
    Opaque,  ///< Any value of `type`, after the operands: a floating-point literal or operation.

    // Effects.
    Assign, ///< `operands[0] = operands[1]`
    /// `+=`, `++` and the like: stores the formula `operands[2]` in the place `operands[0]`.
    /// `operands[1]` is the right side (1 for `++`). Yields the old value if `flag`.
    Update,
    OldValue,  ///< In an Update's formula: what the place held.
    RightSide, ///< In an Update's formula: the value of the right side.
    Call,      ///< Of `function`, real or lemma. Arguments have the parameters' types.
    /// Of `operands[0]` on the rest. `functionType` is its typedef, if it has one. If that is of a
    /// lemma, `flag` says that the caller must do without the pointer's chunk during the call.
    PointerCall,
    Atomic,  ///< A builtin that does `atomic` to the place `operands[0]`.
    Builtin, ///< The compiler's builtin `text`, whose ir::Builtin is `index`.
    Comma,
    Statements, ///< A statement expression: the Block `statements`, then within its scope
                ///< `operands[0]`, if any.
    CAssert,    ///< C's `assert(operands[0])`
    NewHandle,  ///< A chunk of `predicate` for the box `operands[0]`, and if `flag` `is_handle`.

    // Ghost values.
    Apply,          ///< `pure` on as many operands as it has parameters.
    PureValue,      ///< `pure`, which has parameters, as a value of Fixpoint type.
    ApplyValue,     ///< The Fixpoint value `operands[0]` on `operands[1]`.
    PredicateValue, ///< `predicate`. The operands are its indices.
    Select,         ///< Field `index` of `operands[0]`, whose only constructor is `pure`.
    Match,          ///< A switch on `operands[0]`, with `cases`.
    Forall,         ///< `forall_`. Its one case has a variable and a body, and no constructor.
    Omitted,        ///< `_` as a lemma's argument, which the precondition is to tell.
    Implements,     ///< `is_T(operands[0])`, where `functionType` has no ghost or type parameters.
    TypeId,         ///< `&typeid(typeArguments[0])`
    CurrentThread,

    Unsupported ///< `text` names the construct, as in "inline assembly".
  };

  Kind kind;
  const Type *type = nullptr;
  Range range;
  std::vector<const Expr *> operands;
  /// Written in an annotation: arithmetic is mathematical, and `==` on pointers includes
  /// provenance.
  bool isGhost = false;
  /// Marked `truncating`: this operation or conversion wraps.
  bool wraps = false;
  bool flag = false;
  Operator op = Operator::Add;
  unsigned index = 0;
  std::string text;
  const Variable *variable = nullptr;
  /// Also of a Number that an annotation's `offsetof` gave.
  const Field *field = nullptr;
  const Function *function = nullptr;
  const FunctionType *functionType = nullptr;
  const PureFunction *pure = nullptr;
  const Predicate *predicate = nullptr;
  /// Of a call or an atomic operation: the opening or the ClientUpdate that is attached to it.
  const Stmt *statements = nullptr;
  /// Of an Atomic, and of a Load, Assign or Update of an `_Atomic` object.
  const AtomicOperation *atomic = nullptr;
  /// One for each type parameter of `function`, `pure` or `predicate`.
  std::vector<const Type *> typeArguments;
  /// Of a Number that `sizeof` gave: the type measured.
  const Type *measured = nullptr;
  std::vector<Case<Expr>> cases;
};

} // namespace geist::ir
