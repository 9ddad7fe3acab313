#pragma once

#include "prover/fast/graph.h"

namespace geist::prover::fast {

/// A rational plus a multiple of an infinitesimal, so that a strict bound is a bound like any
/// other.
struct Amount {
  Rational whole;
  Rational tiny = 0;

  bool operator==(const Amount &) const = default;
  auto operator<=>(const Amount &) const = default;
  /// Adds `factor * other`.
  void add(const Rational &factor, const Amount &other);
};

/// Decides bounds on linear combinations over the rationals, by the general simplex of Dutertre and
/// de Moura (2006). Variables are numbered from 1, and leave with the scope that made them.
class Simplex {
public:
  struct Entry {
    size_t variable;
    Rational coefficient;
  };
  struct Bound {
    Amount amount;
    Reasons reasons;
  };

  size_t addVariable();
  /// A variable that equals this combination of others.
  size_t addCombination(llvm::ArrayRef<Entry> combination);

  [[nodiscard]] const std::optional<Bound> &bound(size_t variable, bool isUpper) const {
    return variables[variable].bounds[isUpper];
  }
  [[nodiscard]] const Amount &value(size_t variable) const { return variables[variable].value; }
  /// The bound is tighter than the present one, and does not cross the opposite one.
  void tighten(size_t variable, bool isUpper, Bound tighter);
  /// Why the bounds have no solution. Empty if they have one, or if finding out took too long.
  std::optional<Reasons> findConflict();

  /// Allows this many changes to the entries of rows.
  void refuel(size_t updates) { updatesLeft = updates; }
  void push() { marks.push_back({variables.size(), oldBounds.size()}); }
  void pop();

private:
  using Row = std::vector<Entry>; ///< Sorted by variable.
  struct Variable {
    Amount value = {};
    std::array<std::optional<Bound>, 2> bounds = {};
    bool isBasic = false;
    bool isSuspect = false;
    Row row = {}; ///< Of a basic variable.
    llvm::SmallVector<size_t, 4> column =
        {}; ///< Of another: the basic variables whose rows have it.
  };
  struct OldBound {
    size_t variable;
    bool isUpper;
    std::optional<Bound> bound;
  };
  struct Mark {
    size_t variables;
    size_t bounds;
  };

  /// Which bound the value breaks: true for the upper one.
  [[nodiscard]] std::optional<bool> violation(size_t variable) const;
  [[nodiscard]] const Rational &coefficient(size_t basic, size_t variable) const;
  size_t nextViolated();
  void suspect(size_t basic);
  void moveTo(size_t variable, const Amount &target);
  void addToRow(size_t basic, const Rational &factor, llvm::ArrayRef<Entry> entries);
  Row takeRow(size_t basic);
  void pivot(size_t leaving, size_t entering);
  void removeLastVariable();

  std::vector<Variable> variables{1};
  std::vector<size_t> suspects;
  size_t updatesLeft = SIZE_MAX;
  std::vector<OldBound> oldBounds;
  std::vector<Mark> marks;
};

} // namespace geist::prover::fast
