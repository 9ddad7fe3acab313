// The chunks that a failure names suggest what to try. That is a guess, and the trial is the test.

#include "engine/repairs.h"

#include "engine/sites.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/SaveAndRestore.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

namespace geist::engine {
namespace {

using llvm::StringRef;
using report::Failure;
using report::Kind;

/// For one function. Each costs as much as its proof.
constexpr unsigned mostTrials = 4;
constexpr unsigned mostNesting = 4;

/// The predicates that a function's proof can meet, by name.
class Predicates {
public:
  Predicates(ir::Program &program, const ir::Function &function) : program(program) {
    add(function.contract, function.contract->typeParameters);
    ir::walk(
        *function.body,
        [&](const ir::Stmt &statement) {
          if (const auto *close = std::get_if<ir::Close>(&statement.node))
            add(*close->instance.predicate, {}, {});
        },
        [&](const ir::Expr &call) { add(ir::contractCalledBy(call), call.typeArguments); });
    while (!pending.empty())
      add(*pending.pop_back_val(), {}, {});
  }

  [[nodiscard]] const ir::Expr *named(StringRef name) const { return heads.lookup(name); }

private:
  using Types = llvm::ArrayRef<const ir::Type *>;

  void add(const ir::Contract *contract, Types arguments) {
    if (contract && contract->typeParameters.size() == arguments.size())
      for (const ir::Assertion *clause : {contract->precondition, contract->postcondition})
        add(*clause, contract->typeParameters, arguments);
  }

  void add(const ir::Assertion &assertion, Types parameters, Types arguments) {
    ir::walk(assertion, [&](const ir::Assertion &part) {
      if (const auto *instance = std::get_if<ir::Instance>(&part.node))
        add(*instance->predicate, parameters, arguments);
    });
  }

  /// A generic predicate is taken only where its types are those of the call.
  void add(const ir::Expr &head, Types parameters, Types arguments) {
    if (!head.predicate || !head.operands.empty() || heads.contains(head.predicate->name))
      return;
    ir::Expr *own = program.make(head);
    std::vector<const ir::Type *> types = head.type->arguments;
    for (std::vector<const ir::Type *> *list : {&own->typeArguments, &types})
      for (const ir::Type *&type : *list)
        if (const auto *found = llvm::find(parameters, type); found != parameters.end())
          type = arguments[found - parameters.begin()];
        else if (!parameters.empty() && !head.typeArguments.empty() && !type->arguments.empty())
          return;
    own->type = program.types.predicate(types, head.type->inputs);
    heads[head.predicate->name] = own;
    if (head.typeArguments.empty())
      for (const ir::PredicateBody &body : head.predicate->bodies)
        pending.push_back(body.assertion);
  }

  ir::Program &program;
  llvm::StringMap<const ir::Expr *> heads;
  llvm::SmallVector<const ir::Assertion *> pending;
};

/// Whether its definition shows that it holds nothing but ghost cells, ghost fields and facts.
bool isOnlyGhost(const ir::Predicate &predicate, unsigned depth = 0) {
  if (predicate.view)
    return predicate.view->field && predicate.view->field->isGhost;
  if (predicate.bodies.empty())
    return predicate.name == "ghost_cell";
  bool isGhost = depth < mostNesting;
  for (const ir::PredicateBody &body : predicate.bodies)
    ir::walk(*body.assertion, [&](const ir::Assertion &part) {
      if (const auto *instance = std::get_if<ir::Instance>(&part.node)) {
        const ir::Predicate *inner = instance->predicate->predicate;
        isGhost = isGhost && inner && (inner == &predicate || isOnlyGhost(*inner, depth + 1));
      } else if (const auto *cell = std::get_if<ir::PointsTo>(&part.node)) {
        isGhost = isGhost && cell->place->field && cell->place->field->isGhost;
      } else if (std::holds_alternative<ir::Slice>(part.node)) {
        isGhost = false;
      }
    });
  return isGhost;
}

/// A chunk that a message quotes, as `'[f]p(a, b)'`.
struct Mention {
  bool hasFraction;
  StringRef name;
  llvm::SmallVector<StringRef, 4> arguments = {};
};

Mention parseMention(StringRef text) {
  const bool hasFraction = text.starts_with("[");
  auto [name, rest] = (hasFraction ? text.split(']').second : text).split('(');
  Mention mention{hasFraction, rest.consume_back(")") ? name : ""};
  int depth = 0;
  while (!rest.empty()) {
    const StringRef argument = rest.take_until([&](char letter) {
      depth += static_cast<int>(letter == '(') - static_cast<int>(letter == ')');
      return letter == ',' && depth == 0;
    });
    mention.arguments.push_back(argument.trim());
    rest = rest.substr(argument.size() + 1);
  }
  return mention;
}

void addMentions(StringRef message, std::vector<Mention> &mentions) {
  llvm::SmallVector<StringRef> parts;
  message.split(parts, '\'');
  for (size_t index = 1; index < parts.size(); index += 2)
    if (Mention mention = parseMention(parts[index]); !mention.name.empty())
      mentions.push_back(std::move(mention));
}

bool bindsNothing(const ir::Instance &instance) {
  const auto isPlain = [](const ir::Pattern &pattern) {
    return pattern.kind == ir::Pattern::Kind::Value || pattern.kind == ir::Pattern::Kind::Wildcard;
  };
  return llvm::all_of(instance.arguments, isPlain) &&
         (!instance.fraction || isPlain(*instance.fraction)) &&
         instance.predicate->operands.empty();
}

class Search {
public:
  Search(ir::Program &program, Options options, const Outcome &outcome, OfferRepair offer)
      : program(program), options(std::move(options)), outcome(outcome),
        function(*outcome.function), predicates(program, function), offer(offer) {
    this->options.only = function.name;
    this->options.traces = false;
  }

  void repair(Failure &failure) {
    std::optional<Site> site = siteAt(function, failure.range.first);
    for (const report::Note &note : failure.notes)
      if (!site)
        site = siteAt(function, note.range.first);
    // Two repairs in one place were not tried together.
    if (!site || llvm::is_contained(repaired, site->range))
      return;
    std::vector<Mention> mentions;
    addMentions(failure.message, mentions);
    if (failure.kind == Kind::Leak) {
      tryLeak(*site, mentions, failure);
      return;
    }
    if (tryRemoval(*site, failure))
      return;
    const size_t missing = mentions.size();
    for (const report::Note &note : failure.notes)
      addMentions(note.message, mentions);
    if (failure.kind == Kind::Permission)
      addGiven(mentions);
    llvm::StringSet<> seen;
    // What the message itself names is missing, and the rest may hold what is missing.
    for (const auto [index, mention] : llvm::enumerate(mentions)) {
      const std::optional<Written> chunk = write(mention, *site);
      if (!chunk || chunk->instance.predicate->predicate->bodies.empty() ||
          !seen.insert(chunk->text).second)
        continue;
      if (index < missing
              ? tryInsertion(*site, ir::Close{chunk->instance}, "close " + chunk->text, failure)
              : tryInsertion(*site, ir::Open{chunk->instance}, "open " + chunk->text, failure))
        return;
    }
  }

private:
  /// One chunk, both as the IR and as the text that means it.
  struct Written {
    ir::Instance instance;
    std::string text;
  };

  /// The chunks of the precondition.
  void addGiven(std::vector<Mention> &mentions) const {
    ir::walk(*function.contract->precondition, [&](const ir::Assertion &part) {
      const auto *instance = std::get_if<ir::Instance>(&part.node);
      if (!instance || !instance->predicate->predicate)
        return;
      Mention &mention =
          mentions.emplace_back(Mention{false, instance->predicate->predicate->name});
      for (const ir::Pattern &pattern : instance->arguments) {
        const ir::Expr *value = pattern.value;
        const ir::Variable *variable =
            value && value->kind == ir::Expr::Kind::Load ? value->operands[0]->variable : nullptr;
        mention.arguments.push_back(variable ? StringRef(variable->name) : "_");
      }
    });
  }

  /// An argument that is no variable in scope is left to the pattern `_`.
  std::optional<Written> write(const Mention &mention, const Site &site) {
    const ir::Expr *head = predicates.named(mention.name);
    if (!head || head->type->arguments.size() != mention.arguments.size())
      return std::nullopt;
    ir::Instance instance{std::nullopt, head, {}};
    std::vector<StringRef> texts;
    for (const auto [name, type] : llvm::zip(mention.arguments, head->type->arguments)) {
      ir::Pattern &pattern = instance.arguments.emplace_back();
      pattern.type = type;
      pattern.range = site.range;
      const ir::Variable *variable = nullptr;
      for (const ir::Variable *each : site.scope)
        variable = each->name == name ? each : variable;
      if (variable && variable->type == type && !variable->livesInMemory) {
        pattern.kind = ir::Pattern::Kind::Value;
        pattern.value = valueOf(*variable, site.range);
      }
      texts.push_back(pattern.value ? name : "_");
    }
    std::string text = mention.name.str();
    if (!head->typeArguments.empty()) {
      std::vector<std::string> types;
      types.reserve(head->typeArguments.size());
      for (const ir::Type *type : head->typeArguments)
        types.push_back(spell(type));
      text += "<" + llvm::join(types, ", ") + ">";
    }
    return Written{std::move(instance), fmt::format("{}({})", text, llvm::join(texts, ", "))};
  }

  const ir::Expr *valueOf(const ir::Variable &variable, Range range) {
    const auto make = [&](ir::Expr::Kind kind) {
      auto *expression = program.make<ir::Expr>();
      expression->kind = kind;
      expression->type = variable.type;
      expression->range = range;
      expression->isGhost = true;
      return expression;
    };
    ir::Expr *place = make(ir::Expr::Kind::Variable);
    place->variable = &variable;
    ir::Expr *load = make(ir::Expr::Kind::Load);
    load->operands = {place};
    return load;
  }

  void tryLeak(const Site &site, llvm::ArrayRef<Mention> mentions, Failure &failure) {
    ir::Conjunction all;
    std::vector<std::string> texts;
    bool isDoubtful = false;
    for (const Mention &mention : mentions) {
      std::optional<Written> chunk = write(mention, site);
      if (!chunk || mention.hasFraction)
        return;
      isDoubtful = isDoubtful || !isOnlyGhost(*chunk->instance.predicate->predicate);
      all.parts.push_back(program.make(ir::Assertion{site.range, std::move(chunk->instance)}));
      texts.push_back(std::move(chunk->text));
    }
    // Memory that the message lists as such is to be freed.
    if (!texts.empty() && !StringRef(failure.message).contains("|->"))
      tryInsertion(site, ir::Leak{program.make(ir::Assertion{site.range, std::move(all)})},
                   "leak " + llvm::join(texts, " &*& "), failure, isDoubtful);
  }

  bool tryRemoval(const Site &site, Failure &failure) {
    if (!site.statement)
      return false;
    const auto *open = std::get_if<ir::Open>(&site.statement->node);
    const auto *close = std::get_if<ir::Close>(&site.statement->node);
    if ((!open && !close) || !bindsNothing(open ? open->instance : close->instance))
      return false;
    ir::Stmt without = *site.parent;
    auto &statements = std::get<ir::Block>(without.node).statements;
    statements.erase(statements.begin() + static_cast<ptrdiff_t>(site.index));
    return attempt({Repair::Kind::Remove, site.range}, *site.parent, std::move(without), failure);
  }

  bool tryInsertion(const Site &site, decltype(ir::Stmt::node) node, const std::string &text,
                    Failure &failure, bool isDoubtful = false) {
    const ir::Stmt *added = program.make(ir::Stmt{site.range, true, std::move(node)});
    const Repair repair{Repair::Kind::Insert, site.range, text + ";", isDoubtful};
    ir::Stmt changed = *site.parent;
    if (auto *block = std::get_if<ir::Block>(&changed.node)) {
      // Ghost code after a `return` is part of that, and the start of a `for` is written inside it.
      if (const ir::Stmt *previous = site.index > 0 ? block->statements[site.index - 1] : nullptr;
          previous && (std::holds_alternative<ir::Return>(previous->node) ||
                       previous->range.first.raw >= site.range.first.raw))
        return false;
      block->statements.insert(block->statements.begin() + static_cast<ptrdiff_t>(site.index),
                               added);
      return attempt(repair, *site.parent, std::move(changed), failure);
    }

    changed = {site.range, false, ir::Block{{added, program.make(*site.statement)}, site.range}};
    return attempt(repair, *site.statement, std::move(changed), failure);
  }

  /// Verifies the function with `changed` in place of `original`.
  bool attempt(const Repair &repair, const ir::Stmt &original, ir::Stmt changed, Failure &failure) {
    Failure mended = failure;
    if (trials == mostTrials || !offer(repair, mended))
      return false;
    ++trials;
    // The program owns its statements, and no proof is under way.
    const llvm::SaveAndRestore trial(const_cast<ir::Stmt &>(original), std::move(changed));
    const auto isOld = [&](const Failure &left) {
      return llvm::any_of(outcome.failures, [&](const Failure &old) {
        return &old != &failure && old.kind == left.kind && old.range == left.range &&
               old.message == left.message;
      });
    };
    const std::vector<Outcome> after = verify(program, options);
    const auto own = std::ranges::find(after, &function, &Outcome::function);
    if (own->status != Outcome::Status::Verified &&
        (own->failures.empty() || !llvm::all_of(own->failures, isOld)))
      return false;
    repaired.push_back(repair.where);
    failure = std::move(mended);
    return true;
  }

  ir::Program &program;
  Options options;
  const Outcome &outcome;
  const ir::Function &function;
  Predicates predicates;
  OfferRepair offer;
  std::vector<Range> repaired;
  unsigned trials = 0;
};

bool mayBeRepaired(const Failure &failure) {
  return llvm::is_contained({Kind::Permission, Kind::Leak, Kind::Precondition, Kind::Postcondition,
                             Kind::Invariant, Kind::Assert, Kind::Open, Kind::Close},
                            failure.kind);
}

} // namespace

void findRepairs(ir::Program &program, const Options &options, Outcome &outcome,
                 OfferRepair offer) {
  if (!outcome.function->body || !outcome.function->contract || outcome.function->handle ||
      llvm::none_of(outcome.failures, mayBeRepaired) ||
      llvm::any_of(outcome.failures, [](const Failure &each) { return each.kind == Kind::Limit; }))
    return;
  Search search(program, options, outcome, offer);
  for (Failure &failure : outcome.failures)
    if (mayBeRepaired(failure))
      search.repair(failure);
}

} // namespace geist::engine
