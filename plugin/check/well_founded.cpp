#include "check/well_founded.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

#include <fmt/core.h>

namespace geist::check {
namespace {

constexpr size_t maxInstances = 10000;

/// Visits each inductive type that is written in a field of `inductive`.
void visitMentions(const ir::Inductive &inductive,
                   llvm::function_ref<void(const ir::Type *, const ir::Variable &)> visit) {
  for (const ir::PureFunction *constructor : inductive.constructors)
    for (const ir::Variable *field : constructor->parameters)
      anyPart(field->type, [&](const ir::Type *part) {
        if (part->inductive)
          visit(part, *field);
        return false;
      });
}

bool leadsTo(const ir::Inductive &start, const ir::Inductive &goal) {
  llvm::SmallSetVector<const ir::Inductive *, 8> reached;
  reached.insert(&start);
  for (size_t i = 0; i < reached.size() && !reached.contains(&goal); ++i)
    visitMentions(*reached[i], [&](const ir::Type *type, const ir::Variable & /*field*/) {
      reached.insert(type->inductive);
    });
  return reached.contains(&goal);
}

class WellFoundedness {
public:
  WellFoundedness(Environment &environment, const ir::Inductive &inductive)
      : environment(environment), inductive(inductive),
        self(environment.types.inductive(inductive, inductive.typeParameters)) {}

  /// Once every type passes this, each has finitely many types inside it.
  void checkUniform() {
    visitMentions(inductive, [this](const ir::Type *type, const ir::Variable &field) {
      if (type->arguments != inductive.typeParameters && leadsTo(*type->inductive, inductive))
        reject(field.range, fmt::format("'{}' recurses through '{}': a recursive type must keep "
                                        "its own type parameters, in their order",
                                        spell(self), spell(type)));
    });
  }

  void checkContents() {
    if (explore() && !isInhabited())
      reject(inductive.range, fmt::format("'{}' has no finite value: it needs a constructor that "
                                          "does not contain the type itself",
                                          inductive.name));
  }

private:
  void reject(Range range, std::string message, report::Kind kind = report::Kind::IllFounded) {
    environment.failures.add(kind, range, std::move(message));
    environment.damage.markBroken(&inductive);
  }

  /// Finds every type inside this one, which must not itself stand left of a fixpoint's arrow.
  bool explore() {
    llvm::SmallSetVector<std::pair<const ir::Type *, unsigned>, 8> parts;
    parts.insert({self, false});
    for (size_t i = 0; i < parts.size() && i < maxInstances; ++i) {
      const auto [type, isLeftOfArrow] = parts[i];
      if (type->inductive == &inductive && isLeftOfArrow) {
        reject(inductive.range, fmt::format("'{0}' contains a fixpoint that takes a '{0}', and no "
                                            "type can hold all functions on itself",
                                            inductive.name));
        return false;
      }
      if (type->is(TypeKind::Fixpoint)) {
        parts.insert({type->arguments[0], true});
        parts.insert({type->arguments[1], isLeftOfArrow});
      } else if (type->inductive) {
        for (const TypeList &fields : instances[type] = fieldTypes(environment.types, type))
          for (const ir::Type *field : fields)
            parts.insert({field, isLeftOfArrow});
      }
    }
    if (parts.size() > maxInstances)
      reject(inductive.range,
             fmt::format("'{}' is made of more than {} types", inductive.name, maxInstances),
             report::Kind::Limit);
    return parts.size() <= maxInstances;
  }

  [[nodiscard]] bool isInhabited() const {
    llvm::SmallDenseSet<const ir::Type *> inhabited;
    const auto hasValue = [&](const ir::Type *type) {
      while (type->is(TypeKind::Fixpoint))
        type = type->arguments[1];
      return !type->inductive || inhabited.contains(type);
    };
    const auto canBuild = [&](const TypeList &fields) { return llvm::all_of(fields, hasValue); };
    for (bool grew = true; std::exchange(grew, false) && !inhabited.contains(self);)
      for (const auto &[type, constructors] : llvm::reverse(instances))
        if (llvm::any_of(constructors, canBuild))
          grew |= inhabited.insert(type).second;
    return inhabited.contains(self);
  }

  Environment &environment;
  const ir::Inductive &inductive;
  const ir::Type *self;
  llvm::MapVector<const ir::Type *, std::vector<TypeList>> instances;
};

} // namespace

void checkWellFounded(Environment &environment, llvm::ArrayRef<const ir::Inductive *> inductives) {
  for (const auto check : {&WellFoundedness::checkUniform, &WellFoundedness::checkContents})
    for (const ir::Inductive *inductive : inductives)
      if (!environment.damage.isBroken(inductive))
        (WellFoundedness(environment, *inductive).*check)();
}

} // namespace geist::check
