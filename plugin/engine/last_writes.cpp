#include "engine/last_writes.h"

#include "engine/describe.h"
#include "ir/spell.h"
#include "ir/walk.h"
#include "prover/traverse.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace geist::engine {
namespace {

constexpr size_t mostWrites = 3;
constexpr unsigned mostExamined = 200;

bool isNamePart(char letter) { return llvm::isAlnum(letter) || letter == '_'; }

bool hasUnknown(Term term) { return llvm::any_of(prover::subtermsOf(term), isUnknown); }

class Relevance {
public:
  Relevance(Context &context, const Doubt &doubt) : context(context), doubt(doubt) {
    doubt.spelling().values.forEach([&](const ir::Variable *variable, Term value) {
      if (variable->isGhost && mentions(doubt.statement, variable->name))
        ghostValues.insert(value);
    });
  }

  /// Writes must come newest first.
  bool matters(const Write &write) {
    const void *place =
        write.isInStore() ? static_cast<const void *>(write.variable) : write.address;
    if (write.onlyReads)
      return !written.contains(place) && mentions(doubt.statement, placeOf(write));
    if (!written.insert(place).second || isStale(write) || !leadsToGoal(write))
      return false;
    if (write.source)
      ir::walk(*write.source, [&](const ir::Expr &part) {
        if (part.variable)
          sources.insert(part.variable);
      });
    return true;
  }

private:
  bool leadsToGoal(const Write &write) {
    if (Vocabulary::isPredicate(write.value->sort))
      return false;
    if (write.contents && sharesUnknown(write.contents, doubt.goal))
      return true;
    const bool feedsGoal = sharesUnknown(write.value, doubt.goal);
    const bool isPointer = write.value->sort == context.vocabulary.pointerSort();
    const bool isNamed =
        mentions(doubt.statement, placeOf(write)) ||
        (!isPointer && sources.contains(write.variable)) ||
        (!write.isInStore() && (ghostValues.contains(write.value) || wasJustTaken(write)));
    if (!isNamed)
      return feedsGoal && !isPointer && !isUnknown(write.value);
    // A pointer that only leads to the values is beside the point.
    return !isPointer || !write.isInStore() || feedsGoal || write.value == context.pointers.null();
  }

  /// A loop or a call has changed the place since.
  [[nodiscard]] bool isStale(const Write &write) const {
    if (write.isInStore()) {
      Term now = doubt.names.values.lookup(write.variable);
      return now ? now != write.value
                 : !ghostValues.contains(write.value) && !sources.contains(write.variable);
    }
    for (const Chunk &chunk : doubt.state.heap)
      if (isCellOf(chunk, write))
        return chunk.value() != write.value;
    for (const Event *event = doubt.state.history; event; event = event->earlier)
      if (event->chunk && isCellOf(*event->chunk, write) &&
          event->chunk->fraction == context.terms.real(1))
        return event->statement != doubt.statementUnderWay;
    return !write.contents && hasUnknown(write.value) && hasUnknown(doubt.goal) &&
           !sharesUnknown(write.value, doubt.goal);
  }

  /// Whether the assertion that failed has taken the cell, and the condition no longer shows how.
  [[nodiscard]] bool wasJustTaken(const Write &write) const {
    if (hasUnknown(write.value) ? !sharesUnknown(write.value, doubt.goal)
                                : !mentions(doubt.statement, describe(context, {}, write.value)))
      return false;
    return llvm::none_of(doubt.state.heap, [&](const Chunk &chunk) {
      return isCellOf(chunk, write) || chunk.shape.is(Shape::Kind::Slice);
    });
  }

  static bool isCellOf(const Chunk &chunk, const Write &write) {
    return chunk.shape.is(Shape::Kind::Cell) && chunk.address() == write.address;
  }

  Context &context;
  const Doubt &doubt;
  llvm::DenseSet<Term> ghostValues; ///< Of the ghost variables in the condition.
  llvm::DenseSet<const void *> written;
  llvm::DenseSet<const ir::Variable *> sources; ///< What the writes so far have read.
};

} // namespace

bool mentions(std::string_view message, std::string_view name) {
  for (size_t at = 0; !name.empty() && (at = message.find(name, at)) != std::string_view::npos;
       ++at) {
    const std::string_view before = message.substr(0, at);
    const std::string_view after = message.substr(at + name.size());
    if (llvm::count(before, '\'') % 2 == 1 && !after.empty() && !isNamePart(before.back()) &&
        !isNamePart(after.front()) && !before.ends_with("->") &&
        (!before.ends_with(".") || before.ends_with("..")) && !after.starts_with("->") &&
        !after.starts_with("[") && (!after.starts_with(".") || after.starts_with("..")))
      return true;
  }
  return false;
}

bool isUnknown(Term term) {
  return term->applies(prover::Symbol::Kind::Uninterpreted) && term->operands.empty() &&
         term->sort->name != "provenance";
}

bool sharesUnknown(Term one, Term other) {
  const std::vector<Term> parts = prover::subtermsOf(other);
  return llvm::any_of(prover::subtermsOf(one), [&](Term part) {
    return isUnknown(part) && llvm::is_contained(parts, part);
  });
}

std::vector<const Write *> writesBehind(Context &context, const Doubt &doubt) {
  Relevance relevance(context, doubt);
  std::vector<const Write *> found;
  unsigned examined = 0;
  for (const Write *write = doubt.state.writes;
       write && found.size() < mostWrites && examined++ < mostExamined; write = write->earlier)
    if (relevance.matters(*write))
      found.push_back(write);
  return found;
}

std::string placeOf(const Write &write) {
  return write.variable ? write.variable->name : ir::spell(*write.place);
}

report::Note noteOn(const Write &write) {
  return {write.range, "'" + placeOf(write) +
                           (write.onlyReads ? "' is only read here" : "' got its value here")};
}

} // namespace geist::engine
