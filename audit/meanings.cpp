#include "audit/meanings.h"

#include "audit/graph.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::audit {
namespace {

using Kind = Entity::Kind;

const char *nounFor(Kind kind) {
  switch (kind) {
  case Kind::Function: return "function";
  case Kind::Lemma: return "lemma";
  case Kind::Global: return "global";
  case Kind::Record: return "struct or union";
  case Kind::Type: return "type";
  case Kind::Fixpoint: return "fixpoint";
  case Kind::Predicate: return "predicate";
  case Kind::Family: return "predicate family";
  case Kind::Instance: return "family instance";
  case Kind::FunctionType: return "function type";
  case Kind::BoxClass: return "box class";
  }
  return "name";
}

} // namespace

Meanings::Meanings(llvm::ArrayRef<Unit> units, Report &report) : units(units), report(report) {
  for (const Unit &unit : units) {
    starts.push_back(parents.size());
    for (const Entity &entity : unit.entities) {
      const Node node = parents.size();
      owners.push_back(&unit);
      parents.push_back(node);
      definitions.push_back(entity.definition.text.empty() ? std::nullopt : std::optional(node));
    }
  }
  // The linker makes one thing of these, and the library is the same for all.
  std::map<std::tuple<Kind, bool, std::string_view>, Node> shared;
  for (Node node = 0; node < parents.size(); ++node)
    if (const Entity &entity = (*this)[node];
        entity.isLibrary ||
        (!entity.isStatic && (entity.kind == Kind::Function || entity.kind == Kind::Global))) {
      const bool isGhost = entity.kind != Kind::Function && entity.kind != Kind::Global;
      identify(shared.try_emplace({entity.kind, isGhost, entity.name}, node).first->second, node);
    }
}

Node Meanings::find(Node node) {
  while (parents[node] != node)
    node = parents[node] = parents[parents[node]];
  return node;
}

void Meanings::addMentions(const Unit &left, const Form &leftForm, const Unit &right,
                           const Form &rightForm, Node reason) {
  for (const auto [one, other] : llvm::zip(leftForm.mentions, rightForm.mentions))
    pending.push_back({node(left, one), node(right, other), reason});
}

void Meanings::identify(const Unit &left, const Form &leftForm, const Unit &right,
                        const Form &rightForm, Node reason) {
  addMentions(left, leftForm, right, rightForm, reason);
  drain();
}

void Meanings::identify(Node left, Node right) {
  pending.push_back({left, right, left});
  drain();
}

void Meanings::drain() {
  while (!pending.empty()) {
    const Pair pair = pending.back();
    pending.pop_back();
    merge(pair);
  }
}

void Meanings::merge(Pair pair) {
  const Node left = find(pair.left);
  const Node right = find(pair.right);
  if (left == right)
    return;
  const Entity &one = (*this)[pair.left];
  const Entity &other = (*this)[pair.right];
  const Unit &oneUnit = unitOf(pair.left);
  const Unit &otherUnit = unitOf(pair.right);
  if (one.kind != other.kind || (one.isLibrary != other.isLibrary && one.kind != Kind::Function) ||
      one.signature.text != other.signature.text)
    return differ(pair, "is declared differently in");
  if ((one.isStatic || other.isStatic) && oneUnit.source != otherUnit.source)
    return differ(pair, "is 'static', so it is not the same in");
  parents[right] = left;
  addMentions(oneUnit, one.signature, otherUnit, other.signature, pair.reason);
  const std::optional<Node> first = definitions[left];
  const std::optional<Node> second = definitions[right];
  if (!first || !second) {
    definitions[left] = first ? first : second;
    return;
  }
  const Form &firstForm = (*this)[*first].definition;
  const Form &secondForm = (*this)[*second].definition;
  if (firstForm.text == secondForm.text)
    addMentions(unitOf(*first), firstForm, unitOf(*second), secondForm, pair.reason);
  else
    differ({*first, *second, pair.reason}, "is defined differently in");
}

void Meanings::differ(Pair pair, const char *problem) {
  if (!different.insert(std::minmax(pair.left, pair.right)).second)
    return;
  const Entity &one = (*this)[pair.left];
  const Entity &other = (*this)[pair.right];
  Finding &finding = report.add(
      Check::Definition, one.name, one.place.line != 0 ? one.place : other.place,
      fmt::format("the {} '{}' {} {} and {}", nounFor(one.kind), one.name, problem,
                  shortPath(unitOf(pair.left).source), shortPath(unitOf(pair.right).source)));
  if (other.place == finding.place)
    finding.note(other.place, "both read this text, so compare their macros, types and flags");
  else
    finding.note(other.place, "the other is here");
  if (const Entity &reason = (*this)[pair.reason]; reason.name != one.name)
    finding.note(reason.place, fmt::format("it is shared by way of '{}'", reason.name));
}

bool Meanings::identifyInstances() {
  bool isNew = false;
  std::map<std::vector<Node>, Node> instances;
  for (Node each = 0; each < parents.size(); ++each) {
    if ((*this)[each].kind != Kind::Instance)
      continue;
    std::vector<Node> key;
    for (const unsigned mention : (*this)[each].signature.mentions)
      key.push_back(find(node(unitOf(each), mention)));
    const Node first = instances.try_emplace(key, each).first->second;
    if (find(first) == find(each))
      continue;
    identify(first, each);
    isNew = isNew || find(first) == find(each);
  }
  return isNew;
}

void Meanings::checkFixpoints() {
  Graph uses;
  for (Node each = 0; each < parents.size(); ++each) {
    const Entity &fixpoint = (*this)[each];
    if (fixpoint.kind != Kind::Fixpoint)
      continue;
    for (const unsigned mention : fixpoint.definition.mentions)
      if (const Node used = node(unitOf(each), mention);
          used != each && (*this)[used].kind == Kind::Fixpoint)
        uses.add({find(each), find(used), fixpoint.place, (*this)[used].definition.text.empty()});
  }
  for (const std::vector<Graph::Edge> &cycle : uses.cycles()) {
    const std::string &name = (*this)[cycle.front().from].name;
    Finding &finding = report.add(
        Check::IllFounded, name, cycle.front().place,
        fmt::format("the fixpoint '{}' is defined in terms of itself, by way of another file",
                    name));
    for (const Graph::Edge &edge : cycle)
      finding.note(edge.place,
                   fmt::format("'{}' uses '{}'", (*this)[edge.from].name, (*this)[edge.to].name));
  }
}

void Meanings::finish() {
  while (identifyInstances()) {
  }
  checkFixpoints();
}

} // namespace geist::audit
