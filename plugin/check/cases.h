#pragma once

#include "check/types.h"

#include "llvm/Support/SaveAndRestore.h"

namespace geist::check {

/// The case labels of one switch on an inductive value.
class CaseLabels {
public:
  struct Label {
    const ir::PureFunction *constructor;
    VariableList variables;
  };

  /// Checks that `names`, where an empty one is `default`, cover each constructor once.
  CaseLabels(Unit &unit, const ir::Expr *value, llvm::ArrayRef<syntax::Name> names, Range range);
  /// Brings one case's variables into scope. `default` gives a label for each case that it covers.
  std::vector<Label> enter(const syntax::Name &name, llvm::ArrayRef<syntax::Name> variables);

private:
  [[nodiscard]] const ir::PureFunction *find(llvm::StringRef name) const;
  void cover(const syntax::Name &name);
  VariableList bind(llvm::ArrayRef<syntax::Name> names, const TypeList &types);

  Unit &unit;
  Range range;
  const ir::Type *type = nullptr; ///< Null if the value is not inductive.
  std::vector<const ir::PureFunction *> uncovered;
};

template <class Body, class WrittenBody, class CheckBody>
std::vector<ir::Case<Body>> checkCases(Unit &unit, const ir::Expr *value,
                                       llvm::ArrayRef<syntax::Case<WrittenBody>> written,
                                       Range range, CheckBody checkBody) {
  llvm::SmallVector<syntax::Name, 4> names;
  for (const auto &alternative : written)
    names.push_back(alternative.constructor.text.empty() ? syntax::Name{"", alternative.range}
                                                         : alternative.constructor);
  CaseLabels labels(unit, value, names, range);
  std::vector<ir::Case<Body>> cases;
  for (const auto &alternative : written) {
    const Scope scope(unit.scopes);
    auto entered = labels.enter(alternative.constructor, alternative.variables);
    const llvm::SaveAndRestore copies(unit.copies, unit.copies * entered.size());
    const Body *body = checkBody(*alternative.body);
    for (CaseLabels::Label &label : entered)
      cases.push_back({alternative.range, label.constructor, std::move(label.variables), body});
  }
  return cases;
}

} // namespace geist::check
