#include "engine/join.h"

#include "engine/arithmetic.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace geist::engine {
namespace {

using prover::Op;
using prover::Path;

/// How many later paths a path is compared with.
constexpr size_t mostPartners = 8;

/// The newest node that two lists share. Neither is shorter than `start`, which ends both.
template <class Node>
const Node *commonTail(const Node *left, const Node *right, const Node *start) {
  llvm::SmallPtrSet<const Node *, 16> seen;
  for (; left != start; left = left->earlier)
    seen.insert(left);
  while (right != start && !seen.contains(right))
    right = right->earlier;
  return right;
}

class Joiner {
public:
  Joiner(Context &context, State &left, const State &right)
      : context(context), terms(context.terms), left(left), right(right) {}

  /// Makes `left` stand for both, if they are alike.
  bool run(const ir::Stmt &statement, const Origin &fork) {
    const Event *past = commonTail(left.history, right.history, fork.history);
    const auto changed = left.frame.values.differences(right.frame.values);
    if (left.section != right.section || left.frame.types != right.frame.types ||
        !hasChoice(left.history, past) || !hasChoice(right.history, past) ||
        !llvm::all_of(
            changed, [&](const ir::Variable *variable) { return canJoin(*variable, statement); }) ||
        !pairChunks())
      return false;
    joinFacts(commonTail(left.path, right.path, fork.path));
    for (const ir::Variable *variable : changed) {
      Term value = choose(left.frame.values.lookup(variable), right.frame.values.lookup(variable));
      left.frame.values.set(variable, value);
      if (value && !variable->isGhost)
        assumeLimits(context, left, value, variable->type);
    }
    for (auto [chunk, partner] : llvm::zip(left.heap, partners))
      joinChunk(chunk, *partner);
    left.regions = commonTail(left.regions, right.regions, fork.regions);
    Event joined{Event::Kind::Joined, statement.range};
    joined.join = {&statement, takesLeft, {left.history, right.history}};
    left.history = past;
    context.record(left, std::move(joined));
    left.isJoined = true;
    return true;
  }

private:
  /// A pointer or a predicate that is one of two would match no chunk.
  [[nodiscard]] bool canChoose(Term one, Term other) const {
    return one == other ||
           (one->sort == other->sort && one->sort != context.vocabulary.pointerSort() &&
            !Vocabulary::isPredicate(one->sort));
  }

  /// A ghost variable that only one side has was bound inside that side. If that was around a step
  /// of an expression, it is still in scope.
  [[nodiscard]] bool canJoin(const ir::Variable &variable, const ir::Stmt &statement) const {
    Term one = left.frame.values.lookup(&variable);
    Term other = right.frame.values.lookup(&variable);
    if (one && other)
      return canChoose(one, other);
    return variable.isGhost && !std::holds_alternative<ir::Declare>(statement.node) &&
           !std::holds_alternative<ir::Evaluate>(statement.node);
  }

  [[nodiscard]] bool areAlike(const Chunk &one, const Chunk &other) const {
    const Shape &shape = one.shape;
    if (shape.kind != other.shape.kind || shape.isOptional != other.shape.isOptional ||
        shape.predicate != other.shape.predicate ||
        (shape.isMemory() && !shape.hasCellsOf(other.shape)) || one.fraction != other.fraction)
      return false;
    for (size_t i = 0; i < one.arguments.size(); ++i)
      if (i < shape.inputs.value_or(0) ? one.arguments[i] != other.arguments[i]
                                       : !canChoose(one.arguments[i], other.arguments[i]))
        return false;
    return true;
  }

  bool pairChunks() {
    if (left.heap.size() != right.heap.size())
      return false;
    for (const Chunk &chunk : right.heap)
      partners.push_back(&chunk);
    const auto isIn = [](const State &side, const Chunk &chunk) {
      return llvm::any_of(side.heap,
                          [&](const Chunk &other) { return other.serial == chunk.serial; });
    };
    for (size_t i = 0; i < partners.size(); ++i) {
      // A chunk that neither side has touched is its own partner.
      const Chunk &own = left.heap[i];
      auto *found = std::find_if(partners.begin() + i, partners.end(), [&](const Chunk *other) {
        return areAlike(own, *other) && (own.serial == other->serial || own.shape.inputs ||
                                         !(isIn(right, own) || isIn(left, *other)));
      });
      if (found == partners.end())
        return false;
      std::rotate(partners.begin() + i, found, found + 1);
    }
    return true;
  }

  void joinFacts(Path shared) {
    std::array<TermList, 2> facts;
    for (auto [side, learnt] : llvm::zip(std::array{left.path, right.path}, facts))
      for (Path path = side; path != shared; path = path->earlier)
        learnt.push_back(path->fact);
    if (!facts[0].empty() && !facts[1].empty() &&
        facts[0].back() == terms.negation(facts[1].back())) {
      takesLeft = facts[0].pop_back_val();
      facts[1].pop_back();
    } else {
      takesLeft = terms.fresh("_", terms.boolSort());
    }
    left.path = shared;
    context.assume(left, terms.implication(takesLeft, terms.conjunction(facts[0])));
    context.assume(left, terms.implication(terms.negation(takesLeft), terms.conjunction(facts[1])));
  }

  /// `n` or `n + 1` becomes `n + (c ? 0 : 1)`, whose bounds need no case split.
  Term choose(Term one, Term other) {
    if (!one || !other)
      return nullptr;
    if (one == other || !one->isInt())
      return terms.ite(takesLeft, one, other);
    const auto sizeOf = [](Term value) {
      return value->is(Op::Sum) || value->is(Op::Number) ? value->operands.size() : 1;
    };
    if (sizeOf(terms.subtract(one, other)) >= std::max<size_t>({sizeOf(one), sizeOf(other), 1}))
      return terms.ite(takesLeft, one, other);
    Term base = sizeOf(one) < sizeOf(other) ? one : other;
    return terms.add(base,
                     terms.ite(takesLeft, terms.subtract(one, base), terms.subtract(other, base)));
  }

  void joinChunk(Chunk &chunk, const Chunk &partner) {
    if (chunk.serial == partner.serial)
      return;
    for (auto [argument, other] : llvm::zip(chunk.arguments, partner.arguments))
      argument = choose(argument, other);
    if (chunk.shape.is(Shape::Kind::Cell) && !chunk.shape.isOptional && !chunk.shape.ghostField)
      assumeLimits(context, left, chunk.value(), chunk.shape.cell);
    chunk.depth = std::min(chunk.depth, partner.depth);
    chunk.birth = chunk.serial = context.nextSerial();
  }

  Context &context;
  prover::Terms &terms;
  State &left;
  const State &right;
  llvm::SmallVector<const Chunk *, 16> partners;
  Term takesLeft = nullptr;
};

} // namespace

void joinPaths(Context &context, Exits &exits, const ir::Stmt &statement, const Origin &fork) {
  if (exits.size() < 2 || !context.joins.mayJoinAfter(statement))
    return;
  // From the back, since neighbours forked last.
  for (size_t i = exits.size() - 1; i-- > 0;)
    for (size_t j = i + 1;
         exits[i].value.is(Jump::Kind::None) && j < std::min(exits.size(), i + 1 + mostPartners);
         ++j)
      if (exits[j].value.is(Jump::Kind::None) &&
          Joiner(context, exits[i].state, exits[j].state).run(statement, fork)) {
        exits.erase(exits.begin() + static_cast<ptrdiff_t>(j));
        break;
      }
}

} // namespace geist::engine
