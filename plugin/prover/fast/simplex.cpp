#include "prover/fast/simplex.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover::fast {
namespace {

/// Until then the sparsest column enters. Afterwards the first does, which cannot cycle.
constexpr unsigned pivotsBeforeBland = 50;

} // namespace

void Amount::add(const Rational &factor, const Amount &other) {
  if (!other.whole.isZero())
    whole = whole + factor * other.whole;
  if (!other.tiny.isZero())
    tiny = tiny + factor * other.tiny;
}

size_t Simplex::addVariable() {
  variables.emplace_back();
  return variables.size() - 1;
}

size_t Simplex::addCombination(llvm::ArrayRef<Entry> combination) {
  const size_t basic = addVariable();
  variables[basic].isBasic = true;
  for (const auto &[variable, factor] : combination) {
    variables[basic].value.add(factor, value(variable));
    if (variables[variable].isBasic)
      addToRow(basic, factor, variables[variable].row);
    else
      addToRow(basic, factor, Entry{variable, 1});
  }
  return basic;
}

void Simplex::addToRow(size_t basic, const Rational &factor, llvm::ArrayRef<Entry> entries) {
  Row &row = variables[basic].row;
  updatesLeft -= std::min(updatesLeft, entries.size() * (1 + row.size() / 8));
  for (const auto &[variable, amount] : entries) {
    const auto place =
        llvm::partition_point(row, [&](const Entry &entry) { return entry.variable < variable; });
    if (place == row.end() || place->variable != variable) {
      row.insert(place, {variable, factor * amount});
      variables[variable].column.push_back(basic);
      continue;
    }
    place->coefficient = place->coefficient + factor * amount;
    if (place->coefficient.isZero()) {
      row.erase(place);
      llvm::erase(variables[variable].column, basic);
    }
  }
}

const Rational &Simplex::coefficient(size_t basic, size_t variable) const {
  return llvm::partition_point(variables[basic].row,
                               [&](const Entry &entry) { return entry.variable < variable; })
      ->coefficient;
}

std::optional<bool> Simplex::violation(size_t variable) const {
  const auto &[lower, upper] = variables[variable].bounds;
  if (lower && value(variable) < lower->amount)
    return false;
  if (upper && value(variable) > upper->amount)
    return true;
  return std::nullopt;
}

void Simplex::suspect(size_t basic) {
  if (!std::exchange(variables[basic].isSuspect, true))
    suspects.push_back(basic);
}

void Simplex::moveTo(size_t variable, const Amount &target) {
  Amount step = target;
  step.add(-1, value(variable));
  variables[variable].value = target;
  for (const size_t basic : variables[variable].column) {
    variables[basic].value.add(coefficient(basic, variable), step);
    suspect(basic);
  }
}

void Simplex::tighten(size_t variable, bool isUpper, Bound tighter) {
  std::optional<Bound> &slot = variables[variable].bounds[isUpper];
  oldBounds.push_back({variable, isUpper, std::exchange(slot, std::move(tighter))});
  const Amount &limit = slot->amount;
  if (variables[variable].isBasic)
    suspect(variable);
  else if (violation(variable))
    moveTo(variable, limit);
}

Simplex::Row Simplex::takeRow(size_t basic) {
  variables[basic].isBasic = false;
  Row row = std::exchange(variables[basic].row, {});
  for (const Entry &entry : row)
    llvm::erase(variables[entry.variable].column, basic);
  return row;
}

void Simplex::pivot(size_t leaving, size_t entering) {
  const Rational inverse = 1 / coefficient(leaving, entering);
  Row solved = takeRow(leaving);
  llvm::erase_if(solved, [&](const Entry &entry) { return entry.variable == entering; });
  variables[entering].isBasic = true;
  addToRow(entering, -inverse, solved);
  addToRow(entering, inverse, Entry{leaving, 1});
  for (const size_t basic : std::exchange(variables[entering].column, {})) {
    const Rational factor = coefficient(basic, entering);
    llvm::erase_if(variables[basic].row,
                   [&](const Entry &entry) { return entry.variable == entering; });
    addToRow(basic, factor, variables[entering].row);
  }
  suspect(entering);
}

/// The first basic variable that breaks a bound, or else 0.
size_t Simplex::nextViolated() {
  llvm::erase_if(suspects, [&](size_t variable) {
    variables[variable].isSuspect = variables[variable].isBasic && violation(variable).has_value();
    return !variables[variable].isSuspect;
  });
  return suspects.empty() ? 0 : *llvm::min_element(suspects);
}

std::optional<Reasons> Simplex::findConflict() {
  for (unsigned pivots = 0; updatesLeft > 0; ++pivots) {
    const size_t basic = nextViolated();
    if (basic == 0)
      break;
    const bool isTooHigh = violation(basic).value_or(false);
    const Bound broken = bound(basic, isTooHigh).value_or(Bound{});
    Reasons reasons = broken.reasons;
    size_t entering = 0;
    for (const auto &[variable, factor] : variables[basic].row) {
      const std::optional<Bound> &stop = bound(variable, (factor > 0) != isTooHigh);
      if (stop && stop->amount == value(variable))
        reasons |= stop->reasons;
      else if (entering == 0 ||
               (pivots < pivotsBeforeBland &&
                variables[variable].column.size() <= variables[entering].column.size()))
        entering = variable;
    }
    if (entering == 0)
      return reasons;
    Amount gap = broken.amount;
    gap.add(-1, value(basic));
    Amount target = value(entering);
    target.add(1 / coefficient(basic, entering), gap);
    moveTo(entering, target);
    pivot(basic, entering);
  }
  return std::nullopt;
}

/// No older variable is defined by the last one, so only its own definition can mention it.
void Simplex::removeLastVariable() {
  const size_t last = variables.size() - 1;
  size_t displaced = 0;
  if (!variables[last].column.empty()) {
    displaced = variables[last].column.back();
    pivot(displaced, last);
  }
  takeRow(last);
  if (variables[last].isSuspect)
    llvm::erase(suspects, last);
  variables.pop_back();
  if (const std::optional<bool> isTooHigh = violation(displaced))
    moveTo(displaced, bound(displaced, *isTooHigh).value_or(Bound{}).amount);
}

void Simplex::pop() {
  for (; oldBounds.size() > marks.back().bounds; oldBounds.pop_back())
    variables[oldBounds.back().variable].bounds[oldBounds.back().isUpper] =
        std::move(oldBounds.back().bound);
  while (variables.size() > marks.back().variables)
    removeLastVariable();
  marks.pop_back();
}

} // namespace geist::prover::fast
