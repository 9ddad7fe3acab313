#pragma once

#include "ir/expression.h"

#include <variant>

namespace geist::ir {

struct Assertion;

struct Pattern {
  enum class Kind : uint8_t {
    Wildcard,   ///< `_`
    Bind,       ///< `?variable`
    Value,      ///< `value`
    Constructor ///< `constructor(fields)`, where some field binds or is a wildcard.
  };

  Kind kind = Kind::Wildcard;
  const Type *type = nullptr; ///< Of what is matched.
  Range range;
  const Variable *variable = nullptr;
  const Expr *value = nullptr;
  const PureFunction *constructor = nullptr;
  std::vector<Pattern> fields;
};

/// `[fraction]`. Empty stands for 1, and a Wildcard for the dummy fraction `[_]`.
using Fraction = std::optional<Pattern>;

struct Fact {
  const Expr *condition;
};

/// `value == pattern`, where the pattern binds.
struct Matches {
  const Expr *value;
  Pattern pattern;
};

/// `predicate(arguments)`. The expression is a PredicateValue, or any other of Predicate type.
struct Instance {
  Fraction fraction;
  const Expr *predicate;
  std::vector<Pattern> arguments;
};

/// `place |-> value`, on a scalar, a ghost field or a whole struct. With `isOptional` the place may
/// be uninitialized and the pattern matches an `option`: that is `|-?->`, and also `|-> _`.
struct PointsTo {
  Fraction fraction;
  const Expr *place;
  Pattern value;
  bool isOptional = false;
};

/// `start[..count] |-> values`, a list. `a[i..j]` has the start `a + i` and the count `j - i`.
struct Slice {
  Fraction fraction;
  const Expr *start;
  Pattern count;
  Pattern values;
  bool isOptional = false;
};

/// `a &*& b &*& ...`, flattened. `emp` has no parts.
struct Conjunction {
  std::vector<const Assertion *> parts;
};

struct Choice {
  const Expr *condition;
  const Assertion *whenTrue;
  const Assertion *whenFalse;
};

struct CaseSplit {
  const Expr *value;
  std::vector<Case<Assertion>> cases;
};

/// Expressions in an assertion have no effects. They read memory only in a statement's own
/// assertion.
struct Assertion {
  Range range;
  std::variant<Fact, Matches, Instance, PointsTo, Slice, Conjunction, Choice, CaseSplit> node;
};

} // namespace geist::ir
