#include "prover/fast/matcher.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover::fast {
namespace {

constexpr size_t lastGeneration = 40;
/// A rule with a widened trigger often matches its own results.
constexpr size_t widenedCost = 8;

unsigned depthOf(Term pattern) {
  unsigned deepest = 0;
  for (Term operand : pattern->operands)
    deepest = std::max(deepest, 1 + depthOf(operand));
  return deepest;
}

/// The terms that must occur for the rule to apply.
llvm::ArrayRef<Term> patternsOf(const Rule &rule) {
  return rule.isJoint ? rule.trigger->operands : llvm::ArrayRef(rule.trigger);
}

} // namespace

Matcher::SymbolInfo &Matcher::infoOf(const Symbol &symbol) {
  if (symbol.id >= symbols.size())
    symbols.resize(size_t{symbol.id} + 1);
  return symbols[symbol.id];
}

void Matcher::learn(const Rule &rule) {
  llvm::SmallVector<Term, 8> parts;
  for (Term pattern : patternsOf(rule)) {
    if (auto &rules = infoOf(*pattern->symbol).rules; rules.empty() || rules.back() != &rule)
      rules.push_back(&rule);
    deepestTrigger = std::max(deepestTrigger, depthOf(pattern));
    llvm::append_range(parts, pattern->operands);
  }
  while (!parts.empty()) {
    Term part = parts.pop_back_val();
    if (part->symbol && !part->operands.empty())
      infoOf(*part->symbol).isInner = true;
    llvm::append_range(parts, part->operands);
  }
}

void Matcher::introduce(Node &application) {
  const Symbol &symbol = *application.term->symbol;
  SymbolInfo &info = infoOf(symbol);
  const bool isFirstInScope = !info.applications;
  graph.trail.prepend(info.applications, application);
  if (isFirstInScope) {
    for (const Rule &rule : axioms.rulesAbout(symbol)) {
      if (rule.variables.empty()) {
        groundFacts.push_back(rule.body);
        continue;
      }
      if (!info.hasRules)
        learn(rule);
      for (Term pattern : patternsOf(rule))
        for (const Link *head = infoOf(*pattern->symbol).applications; head; head = head->next)
          markDirty(*head->node);
    }
    info.hasRules = true;
  }
  markDirty(application);
}

void Matcher::markDirty(Node &application) {
  if (!infoOf(*application.term->symbol).rules.empty() && !std::exchange(application.isDirty, true))
    dirty.push_back(&application);
}

void Matcher::markAncestors(Node &member, unsigned levels) {
  // Many ways lead to one class, and their number multiplies with each level.
  const size_t id = member.root->term->id;
  if (id >= visits.size())
    visits.resize(2 * id + 1);
  const Visit visit{merges, levels};
  if (visits[id] >= visit)
    return;
  visits[id] = visit;
  forEachMember(member, [&](const Node &each) {
    for (const Link *parent = each.parents; parent; parent = parent->next) {
      Node &application = *parent->node;
      if (!application.term->symbol || application.congruentTo)
        continue;
      markDirty(application);
      if (levels > 1 && infoOf(*application.term->symbol).isInner)
        markAncestors(application, levels - 1);
    }
  });
}

/// The absorbed class's parents see new operands. The other's do only if it gains a term that a
/// trigger could look into, and then not a constructor, which would be its root already.
void Matcher::noteMerge(const Graph::Equation &equation) {
  ++merges;
  markAncestors(*equation.left, deepestTrigger);
  bool bringsInner = false;
  forEachMember(*equation.left, [&](const Node &member) {
    bringsInner = bringsInner || (member.term->applies(Symbol::Kind::Uninterpreted) &&
                                  !member.congruentTo && infoOf(*member.term->symbol).isInner);
  });
  if (bringsInner && !graph.truthOf(*equation.right))
    markAncestors(*equation.right, deepestTrigger);
}

bool Matcher::matchNext(llvm::SmallVectorImpl<Instance> &instances) {
  for (Term fact : std::exchange(groundFacts, {}))
    instances.push_back({fact, 0});
  if (dirty.empty())
    return !instances.empty();
  Node &application = *dirty.back();
  dirty.pop_back();
  application.isDirty = false;
  headGeneration = application.generation;
  if (application.congruentTo)
    return true;
  for (const Rule *rule : infoOf(*application.term->symbol).rules)
    matchAt(*rule, application, instances);
  return true;
}

void Matcher::matchAt(const Rule &rule, Node &application,
                      llvm::SmallVectorImpl<Instance> &instances) {
  const auto withOperands = [&](Goals goals, Term pattern, Node &node) {
    for (auto [index, part] : llvm::enumerate(pattern->operands))
      goals.emplace_back(part, &graph.operand(node, index));
    return goals;
  };
  bindings.assign(rule.variables.size(), nullptr);
  if (!rule.isJoint)
    return match(rule, withOperands({}, rule.trigger, application), instances);
  for (const size_t side : {0, 1}) {
    Term own = rule.trigger->operands[side];
    Term other = rule.trigger->operands[1 - side];
    if (own->symbol != application.term->symbol)
      continue;
    for (const Link *partner = infoOf(*other->symbol).applications; partner;
         partner = partner->next)
      if (!partner->node->congruentTo)
        match(rule, withOperands(withOperands({}, own, application), other, *partner->node),
              instances);
  }
}

void Matcher::match(const Rule &rule, Goals goals, llvm::SmallVectorImpl<Instance> &instances) {
  if (goals.empty())
    return instantiate(rule, instances);
  const auto [pattern, node] = goals.pop_back_val();
  if (pattern->applies(Symbol::Kind::Bound)) {
    Node *&bound = bindings[llvm::find(rule.variables, pattern) - rule.variables.begin()];
    if (bound && bound->root != node->root)
      return;
    Node *before = std::exchange(bound, bound ? bound : node);
    match(rule, std::move(goals), instances);
    bound = before;
    return;
  }
  if (pattern->operands.empty()) {
    if (graph.contains(pattern) && graph.node(pattern).root == node->root)
      match(rule, std::move(goals), instances);
    return;
  }
  const auto tryMember = [&](Node &member) {
    if (!pattern->symbol || member.term->symbol != pattern->symbol)
      return;
    Goals extended = goals;
    for (auto [index, part] : llvm::enumerate(pattern->operands))
      extended.emplace_back(part, &graph.operand(member, index));
    match(rule, std::move(extended), instances);
  };
  if (pattern->applies(Symbol::Kind::Constructor))
    return tryMember(*node->root);
  forEachMember(*node, [&](Node &member) {
    if (!member.congruentTo)
      tryMember(member);
  });
}

void Matcher::instantiate(const Rule &rule, llvm::SmallVectorImpl<Instance> &instances) {
  // Numbers have no generation, so a widened rule could count down for ever.
  size_t generation = rule.isWidened ? headGeneration : 0;
  llvm::SmallVector<Term, 4> values;
  for (const Node *bound : bindings) {
    generation = std::max(generation, bound->generation);
    values.push_back(bound->term);
  }
  generation += rule.isWidened ? widenedCost : 1;
  if (generation > lastGeneration)
    return rule.isWidened ? void() : cutShort();
  Term &fact = made[{&rule, values}];
  if (!fact)
    fact = terms.substitute(rule.body, rule.variables, values);
  instances.push_back({fact, generation});
}

void Matcher::cutShort() {
  if (cuts == 0)
    graph.trail.set(cuts, 1);
}

void Matcher::dropPending() {
  for (Node *application : std::exchange(dirty, {}))
    application->isDirty = false;
  groundFacts.clear();
}

std::vector<Term> Matcher::allInstances() const {
  std::vector<Term> facts;
  facts.reserve(made.size());
  for (const auto &[key, fact] : made)
    facts.push_back(fact);
  llvm::sort(facts, [](Term left, Term right) { return left->id < right->id; });
  return facts;
}

std::pair<std::string, unsigned> Matcher::busiestRule() const {
  std::map<std::string, unsigned> counts;
  for (const auto &[key, fact] : made)
    ++counts[key.first->name];
  const auto busiest = llvm::max_element(counts, llvm::less_second());
  return busiest == counts.end() ? std::pair<std::string, unsigned>()
                                 : std::pair<std::string, unsigned>(*busiest);
}

} // namespace geist::prover::fast
