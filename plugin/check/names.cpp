#include "check/names.h"

#include "check/views.h"

#include <algorithm>
#include <array>

namespace geist::check {
namespace {

/// Names that VeriFast builds in, for features that Geist lacks.
constexpr std::array<llvm::StringRef, 2> unsupportedNames{"pointer", "junk"};

const char *nounFor(Sought sought) {
  switch (sought) {
  case Sought::Type: return "type";
  case Sought::Value: return "name";
  case Sought::Function: return "predicate or function";
  case Sought::FunctionType: return "function type with a contract";
  case Sought::LemmaType: return "lemma type";
  }
  return "name";
}

/// Whether they differ only in the order of two neighbouring letters.
bool areSwapped(llvm::StringRef left, llvm::StringRef right) {
  if (left.size() != right.size())
    return false;
  const size_t at = std::ranges::mismatch(left, right).in1 - left.begin();
  return at + 1 < left.size() && left[at] == right[at + 1] && left[at + 1] == right[at] &&
         left.drop_front(at + 2) == right.drop_front(at + 2);
}

void considerValues(const Unit &unit, Suggestion &suggestion) {
  for (const Local &local : llvm::reverse(unit.scopes.all()))
    suggestion.consider(local.name);
  for (const Layer *layer : layersOf(unit)) {
    suggestion.consider(layer->functions);
    suggestion.consider(layer->predicates);
    suggestion.consider(layer->lemmas);
    suggestion.considerAll(layer->unreadValues);
  }
}

} // namespace

llvm::SmallVector<Layer *, 2> layersOf(const Unit &unit) {
  if (unit.origin == Origin::Program)
    return {&unit.environment.own, &unit.environment.library};
  return {&unit.environment.library};
}

RealNames *realNamesOf(const Unit &unit) {
  return unit.origin == Origin::Library ? nullptr : &unit.environment.real;
}

GhostFunction findFunction(const Unit &unit, llvm::StringRef name) {
  if (Lemma *local = unit.scopes.findLemma(name))
    return {nullptr, local, true};
  for (Layer *layer : layersOf(unit)) {
    const bool isOwn = layer == &unit.environment.own;
    if (const ir::PureFunction *pure = layer->functions.lookup(name))
      return {pure, nullptr, isOwn};
    if (const auto lemma = layer->lemmas.find(name); lemma != layer->lemmas.end())
      return {nullptr, &lemma->second, isOwn};
  }
  return {};
}

const ir::Predicate *findPredicate(const Unit &unit, llvm::StringRef name) {
  if (const ir::Predicate *local = unit.scopes.findPredicate(name))
    return local;
  Environment &environment = unit.environment;
  if (unit.origin == Origin::Program) {
    if (const ir::Predicate *own = environment.own.predicates.lookup(name))
      return own;
    if (const ir::FunctionType *type = findTestedType(unit, name))
      return type->evidence;
    if (const ir::Predicate *ofStruct = findStructPredicate(environment, name))
      return ofStruct;
  }
  return environment.library.predicates.lookup(name);
}

bool isFromLibrary(const Unit &unit, const ir::Predicate &predicate) {
  return unit.environment.library.predicates.lookup(predicate.name) == &predicate;
}

const ir::FunctionType *findTestedType(const Unit &unit, llvm::StringRef name) {
  if (unit.origin == Origin::Library || !name.consume_front("is_"))
    return nullptr;
  return unit.environment.functionTypes.lookup(name);
}

const ir::FunctionType *findLemmaType(const Unit &unit, llvm::StringRef name) {
  for (const Layer *layer : layersOf(unit))
    if (const auto found = layer->types.find(name); found != layer->types.end())
      return found->second.lemmaType;
  return nullptr;
}

const ir::Expr *unknownName(Unit &unit, const syntax::Name &name, Sought sought) {
  if (llvm::is_contained(unsupportedNames, name.text))
    return unit.unsupported(name.range, fmt::format("'{}'", name.text.str()));
  if (unit.hasSkipped() || unit.environment.damage.isLost(name.text))
    return unit.giveUp(name.range);
  Suggestion suggestion(name.text);
  if (sought == Sought::Type || sought == Sought::LemmaType) {
    for (const Layer *layer : layersOf(unit)) {
      suggestion.consider(layer->types);
      suggestion.considerAll(layer->unreadTypes);
    }
  } else if (sought == Sought::FunctionType) {
    suggestion.consider(unit.environment.functionTypes);
  } else {
    considerValues(unit, suggestion);
  }
  return suggestion.fail(unit, report::Kind::Name, name.range,
                         fmt::format("unknown {} '{}'", nounFor(sought), name.text.str()));
}

void Suggestion::consider(llvm::StringRef candidate) {
  const size_t edits =
      areSwapped(misspelt, candidate) ? 1 : misspelt.edit_distance(candidate, true, distance);
  if (edits == 0 || edits > distance || candidate == best || (edits == distance && best.empty()))
    return;
  isAmbiguous = edits == distance;
  // Ties go by spelling, so that the order of a hash table does not show.
  if (!isAmbiguous || candidate < best)
    best = candidate;
  distance = edits;
}

const ir::Expr *Suggestion::fail(Unit &unit, report::Kind kind, Range range,
                                 std::string message) const {
  std::vector<report::Edit> fix;
  if (!best.empty())
    message += fmt::format("; did you mean '{}'?", best.str());
  if (!best.empty() && distance == 1 && !isAmbiguous)
    fix.push_back({range.last.isValid() ? range.last : range.first,
                   static_cast<uint32_t>(misspelt.size()), best.str()});
  return unit.fail(kind, range, std::move(message), std::move(fix));
}

} // namespace geist::check
