#include "audit/held_types.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

#include <map>

namespace geist::audit {
namespace {

class HeldTypes {
public:
  HeldTypes(llvm::ArrayRef<Unit> units, Meanings &meanings, Report &report)
      : units(units), meanings(meanings), report(report) {}

  void check() {
    pairParameters();
    for (const Unit &unit : units)
      for (const Holding &holding : unit.holdings)
        if (holding.condition.empty())
          hold(unit, holding, {&unit, holding.place});
        else
          arguments[slotOf(unit, holding.condition.front())].push_back(&holding);
    while (!pending.empty()) {
      const Slot slot = pending.back();
      pending.pop_back();
      const auto [parameter, isLeftOfArrow] = slot;
      const Origin &origin = held.at(slot);
      for (const Parameter &twin : twins[parameter])
        hold({twin, isLeftOfArrow}, origin);
      for (const Holding *argument : arguments[slot])
        pass(*parameter.first, *argument, origin);
    }
  }

private:
  using Parameter = std::pair<const Unit *, unsigned>;
  using Slot = std::pair<Parameter, bool>;
  struct Origin {
    const Unit *unit;
    Place place;
  };

  static Slot slotOf(const Unit &unit, Held part) {
    return {{&unit, part.parameter}, part.isLeftOfArrow};
  }

  /// Each unit has its own numbers for the type parameters of one shared declaration.
  void pairParameters() {
    std::map<std::pair<Node, size_t>, Parameter> firsts;
    for (const Unit &unit : units)
      for (const auto [index, entity] : llvm::enumerate(unit.entities))
        for (const auto [position, number] : llvm::enumerate(entity.typeParameters)) {
          const Parameter own{&unit, number};
          const Parameter first =
              firsts.try_emplace({meanings.find(meanings.node(unit, index)), position}, own)
                  .first->second;
          twins[own].push_back(first);
          twins[first].push_back(own);
        }
  }

  void hold(Slot slot, const Origin &origin) {
    if (held.try_emplace(slot, origin).second)
      pending.push_back(slot);
  }

  void hold(const Unit &unit, const Holding &holding, const Origin &origin) {
    for (const Held part : holding.parts)
      hold(slotOf(unit, part), origin);
  }

  void pass(const Unit &unit, const Holding &argument, const Origin &origin) {
    hold(unit, argument, origin);
    if (argument.mayBeTooLarge)
      report
          .add(Check::IllFounded, argument.type, argument.place,
               fmt::format("a value of type '{}' would be stored in an 'any' or a predicate value "
                           "by {}, but may include a function on such values",
                           argument.type, shortPath(origin.unit->source)))
          .note(origin.place, "it is stored here");
  }

  llvm::ArrayRef<Unit> units;
  Meanings &meanings;
  Report &report;
  std::map<Parameter, std::vector<Parameter>> twins;
  std::map<Slot, std::vector<const Holding *>> arguments;
  std::map<Slot, Origin> held;
  std::vector<Slot> pending;
};

} // namespace

void checkHeldTypes(llvm::ArrayRef<Unit> units, Meanings &meanings, Report &report) {
  HeldTypes(units, meanings, report).check();
}

} // namespace geist::audit
