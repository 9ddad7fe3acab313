#include "engine/counterexample.h"

#include "engine/axioms.h"
#include "engine/concretizer.h"
#include "engine/describe.h"
#include "engine/last_writes.h"
#include "engine/predicates.h"
#include "engine/reclosing.h"
#include "ir/walk.h"
#include "prover/model.h"
#include "prover/traverse.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using prover::Op;
using prover::Symbol;

constexpr size_t mostShown = 8;
/// A longer path would take longer to satisfy than it took to verify.
constexpr unsigned longestPath = 2000;

bool isScalar(Term term) { return term->sort->kind != prover::SortInfo::Kind::Named; }

class Counterexample {
public:
  Counterexample(Context &context, const Doubt &doubt)
      : context(context), terms(context.terms), doubt(doubt),
        goalParts(prover::subtermsOf(doubt.goal)) {}

  std::string find(prover::Session &session) {
    addBoxState();
    addMentioned();
    addElements();
    if (!addRestOfGoal() || (doubt.state.path && doubt.state.path->length > longestPath))
      return {};
    if (doubt.goal->is(Op::False) && items.empty())
      addBranchVariables();
    const std::string caveat = caveatOfClosed();
    TermList lists;
    for (const Item &item : items)
      if (isList(item.value))
        lists.push_back(item.value);
    if (items.empty() || !(solve(session, lists) || (!lists.empty() && solve(session, {}))))
      return mayNeedLemma() && !items.empty()
                 ? "no counterexample was found: if this is true, it may need a lemma"
                 : "";
    const std::string found = text();
    return found.empty() ? found : found + caveat;
  }

private:
  enum class Moment : uint8_t { Now, Before, After };
  struct Item {
    std::string name;
    Term value;
    Moment moment;
    /// Once solved, the value is whether it is not null: an address would tell nothing.
    bool isPointer = false;
  };

  void add(const std::string &name, Term value, Moment moment = Moment::Now) {
    if (!value || Vocabulary::isPredicate(value->sort) || items.size() == mostShown ||
        llvm::any_of(items, [&](const Item &item) { return item.name == name; }))
      return;
    items.push_back({name, value, moment});
    for (Term part : prover::subtermsOf(value))
      covered.insert(part);
    determined.insert(value->is(Op::Sum) && value->operands.size() == 1 ? value->operands[0]
                                                                        : value);
  }

  /// Of a stability proof: what the handle speaks of, on both sides of the action.
  void addBoxState() {
    if (!context.function.handle)
      return;
    const ir::BoxClass &box = *context.function.handle->owner;
    for (auto [variable, old] : llvm::zip(box.variables, box.oldVariables)) {
      Term value = doubt.names.values.lookup(variable);
      if (value &&
          (mentions(doubt.statement, variable->name) || sharesUnknown(value, doubt.goal))) {
        add(old->name, doubt.names.values.lookup(old), Moment::Before);
        add(variable->name, value, Moment::After);
      }
    }
  }

  /// In the order of the source. A frame may have several variables of one name: the contract's
  /// parameter beside the body's, and those of blocks that have ended.
  [[nodiscard]] std::vector<std::pair<const ir::Variable *, Term>> mentionedVariables() const {
    std::vector<std::pair<const ir::Variable *, Term>> variables;
    doubt.spelling().values.forEach([&](const ir::Variable *variable, Term value) {
      if (value && !variable->livesInMemory && mentions(doubt.statement, variable->name))
        variables.emplace_back(variable, value);
    });
    const ir::Contract *contract = context.function.contract;
    const auto rank = [&](const auto &entry) {
      return std::tuple(!contract || !llvm::is_contained(contract->parameters, entry.first),
                        sharesUnknown(entry.second, doubt.goal), entry.first->range.first.raw,
                        entry.second->id);
    };
    const auto all = variables;
    llvm::erase_if(variables, [&](const auto &entry) {
      return llvm::any_of(all,
                          [&](const auto &other) {
                            return other.first->name == entry.first->name &&
                                   rank(entry) < rank(other);
                          }) ||
             isShadowedInMemory(*entry.first);
    });
    llvm::sort(variables, [](const auto &left, const auto &right) {
      return std::tie(left.first->range.first.raw, left.first->name) <
             std::tie(right.first->range.first.raw, right.first->name);
    });
    return variables;
  }

  /// A parameter whose address is taken has its value in a cell.
  [[nodiscard]] bool isShadowedInMemory(const ir::Variable &variable) const {
    return llvm::any_of(context.function.parameters, [&](const ir::Variable *parameter) {
      return parameter->livesInMemory && parameter->name == variable.name &&
             doubt.spelling().values.contains(parameter);
    });
  }

  void addMentioned() {
    for (const auto &[variable, value] : mentionedVariables())
      if (isScalar(value) || llvm::is_contained(goalParts, value) ||
          (isList(value) && sharesUnknown(value, doubt.goal)))
        add(variable->name, value);
    for (const Chunk &chunk : doubt.state.heap)
      if (chunk.shape.is(Shape::Kind::Cell) && !chunk.shape.isOptional)
        if (const std::string place = placeOf(chunk); mentions(doubt.statement, place))
          add(place, chunk.value());
    for (const Write *write : writesBehind(context, doubt))
      if (!write->isInStore() && doubt.isInSiteNames &&
          mentions(doubt.statement, engine::placeOf(*write)))
        add(engine::placeOf(*write), write->value);
  }

  void addElements() {
    for (Term part : goalParts)
      for (const Chunk &slice : doubt.state.heap)
        if (slice.shape.is(Shape::Kind::Slice) && !slice.shape.isOptional &&
            part->operands.size() == 2 && part->operands[1] == slice.value() &&
            part->operands[0]->isInt() &&
            part == context.lists.nth(part->operands[0], slice.value())) {
          Term offset = terms.multiply(part->operands[0], context.sizeOf(slice.shape.cell));
          add(placeOf({Shape::ofCell(slice.shape.cell, false),
                       nullptr,
                       {context.pointers.add(slice.address(), offset), part}}),
              part);
        }
  }

  /// False if the condition depends on something that the program has no name for.
  bool addRestOfGoal() {
    for (Term part : goalParts) {
      if (context.vocabulary.meaningOf(part, Meaning::Kind::Builtin) && !part->operands.empty())
        return false;
      if (isRecordField(part) && !covered.contains(part))
        add(describe(context, doubt.names, part), part);
      if (!isUnknown(part) || (isScalar(part) ? determined : covered).contains(part) ||
          context.vocabulary.meaningOf(part->symbol))
        continue;
      std::string name = describe(context, doubt.names, part);
      for (const Chunk &chunk : doubt.state.heap)
        if (chunk.shape.is(Shape::Kind::Cell) && chunk.value() == part)
          name = placeOf(chunk);
      if (name != "_")
        add(name, part);
      if (isScalar(part) && !covered.contains(part))
        return false;
    }
    return true;
  }

  [[nodiscard]] bool isRecordField(Term term) const {
    const Meaning *meaning = term->applies(Symbol::Kind::Selector) && isScalar(term)
                                 ? context.vocabulary.meaningOf(term->symbol->constructor)
                                 : nullptr;
    return meaning && meaning->kind == Meaning::Kind::Record;
  }

  /// A condition that is plainly false fails for whatever leads to it.
  void addBranchVariables() {
    for (const Event *event = doubt.state.history; event; event = event->earlier)
      if (event->condition)
        ir::walk(*event->condition, [&](const ir::Expr &part) {
          Term value = part.variable ? doubt.names.values.lookup(part.variable) : nullptr;
          if (value && isScalar(value))
            add(part.variable->name, value);
        });
  }

  [[nodiscard]] bool isPointer(Term term) const {
    return term->sort == context.vocabulary.pointerSort();
  }

  std::string placeOf(const Chunk &cell) {
    return describePlace(context, doubt.names, cell.address(), cell.shape.cell);
  }

  /// The search sees only the path, and the body of a closed chunk may say more about an item.
  std::string caveatOfClosed() {
    llvm::DenseSet<Term> unknowns;
    for (const Item &item : items)
      for (Term part : prover::subtermsOf(item.value))
        if (part->applies(Symbol::Kind::Uninterpreted) && part->operands.empty() &&
            !isPointer(part))
          unknowns.insert(part);
    std::vector<const Chunk *> closed;
    for (const Chunk &chunk : llvm::reverse(doubt.state.heap))
      closed.push_back(&chunk);
    // The assertion that fails may have taken the chunk already.
    for (const Event *event = doubt.state.history;
         event && event->chunk && event->statement == doubt.state.history->statement;
         event = event->earlier)
      if (!isOpened(*event))
        closed.push_back(&*event->chunk);
    // One without an origin was closed unasked, from what the path knows.
    for (const Chunk *chunk : closed)
      if (!chunk->shape.isMemory() && chunk->origin.first.isValid() &&
          bodyOf(context, chunk->shape.predicate) &&
          llvm::any_of(prover::subtermsOf(chunk->arguments),
                       [&](Term part) { return unknowns.contains(part); }))
        return fmt::format(" (unless the body of '{}' rules that out)",
                           context.vocabulary.predicateOf(chunk->shape.predicate)->name);
    return {};
  }

  [[nodiscard]] bool mayNeedLemma() const {
    return llvm::any_of(goalParts, [&](Term part) {
      const Meaning *meaning = context.vocabulary.meaningOf(part, Meaning::Kind::Pure);
      return (meaning && !meaning->as<ir::PureFunction>().constructs) ||
             context.vocabulary.meaningOf(part, Meaning::Kind::Forall);
    });
  }

  /// Gives each item its value, or null if it has none to show.
  bool solve(prover::Session &session, llvm::ArrayRef<Term> spelledOut) {
    std::vector<Term> facts{terms.negation(doubt.goal)};
    for (prover::Path path = doubt.state.path; path; path = path->earlier)
      facts.push_back(path->fact);
    Concretizer concretizer(context, facts, spelledOut);
    for (Term &fact : facts)
      if (fact = concretizer.of(fact); !fact)
        return false;
    std::vector<Term> shown;
    std::vector<Item> solved = items;
    for (Item &item : solved) {
      Term original = item.value;
      item.value = concretizer.of(
          isPointer(original) ? terms.distinct(original, context.pointers.null()) : original);
      if (!item.value && isList(original)) {
        item.name = "length(" + item.name + ")";
        item.value = concretizer.of(context.lists.length(original));
      }
      if (item.value)
        shown.push_back(item.value);
      item.isPointer = isPointer(original);
    }
    llvm::append_range(facts, concretizer.sideConditions());
    const auto model = prover::findModel(session, terms, *makeAxioms(context), facts, shown);
    if (!model)
      return false;
    items = std::move(solved);
    for (Item &item : items)
      item.value = item.value ? prover::evaluate(terms, *model, item.value) : nullptr;
    return true;
  }

  [[nodiscard]] bool isList(Term term) const {
    return term->sort->arguments.size() == 1 &&
           term->sort == context.lists.listOf(term->sort->arguments[0]);
  }

  /// Empty for what has no literal.
  std::string literal(Term value) {
    if (isScalar(value))
      return describe(context, {}, value);
    if (!value->applies(Symbol::Kind::Constructor) || isPointer(value))
      return {};
    TermList parts(value->operands);
    if (isList(value)) {
      Term rest = value;
      for (parts.clear(); rest->applies(Symbol::Kind::Constructor) && !rest->operands.empty();
           rest = rest->operands[1])
        parts.push_back(rest->operands[0]);
      if (!rest->applies(Symbol::Kind::Constructor))
        return {};
    }
    std::vector<std::string> texts;
    for (Term part : parts)
      if (texts.emplace_back(literal(part)).empty())
        texts.back() = "_";
    if (isList(value))
      return "{" + llvm::join(texts, ", ") + "}";
    return value->symbol->name + (texts.empty() ? "" : "(" + llvm::join(texts, ", ") + ")");
  }

  std::string valuesAt(Moment moment) {
    std::vector<std::string> parts;
    for (const Item &item : items) {
      if (!item.value || item.moment != moment)
        continue;
      const std::string value = !item.isPointer             ? literal(item.value)
                                : item.value->is(Op::False) ? "NULL"
                                                            : "";
      const size_t prefix = moment == Moment::Before ? std::string_view("old_").size() : 0;
      if (!value.empty())
        parts.push_back(item.name.substr(prefix) + " = " + value);
    }
    return llvm::join(parts, ", ");
  }

  std::string text() {
    std::string now = valuesAt(Moment::Now);
    if (const std::string before = valuesAt(Moment::Before); !before.empty())
      now = fmt::format("{} before the action and {} after it{}", before, valuesAt(Moment::After),
                        now.empty() ? "" : ", with " + now);
    return now.empty() ? "" : "counterexample: " + now;
  }

  Context &context;
  prover::Terms &terms;
  const Doubt &doubt;
  std::vector<Term> goalParts;
  std::vector<Item> items;
  llvm::DenseSet<Term> covered;    ///< The parts of the items.
  llvm::DenseSet<Term> determined; ///< What follows from one item.
};

} // namespace

std::string counterexampleTo(Context &context, prover::Session &session, const Doubt &doubt) {
  return Counterexample(context, doubt).find(session);
}

} // namespace geist::engine
