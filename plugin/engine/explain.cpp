#include "engine/explain.h"

#include "engine/describe.h"
#include "engine/last_writes.h"
#include "engine/predicates.h"
#include "engine/reclosing.h"
#include "engine/representation.h"
#include "engine/tracked.h"
#include "engine/unions.h"
#include "engine/whereabouts.h"
#include "ir/spell.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

#include <array>
#include <fmt/core.h>

namespace geist::engine {
namespace {

constexpr size_t mostPathNotes = 8;

class Absence {
public:
  Absence(Context &context, const State &state, const Request &request, Blame blame)
      : context(context), state(state), request(request), blame(blame),
        names(context.namingFrame(state)) {}

  Failure explain() {
    if (std::optional<Failure> linked = explainLinked(context, state, request, blame))
      return std::move(*linked);
    if (const auto part = findChunk(context, state, request.anyFraction()))
      return tooLittle(state.heap[*part]);
    Term pointer = request.shape.isMemory() && request.arguments[0]
                       ? context.pointers.root(request.arguments[0])
                       : nullptr;
    if (pointer && context.areEqual(state, pointer, context.pointers.null()))
      return isNull(pointer);
    if (const ir::Field *other = pointer ? otherActiveMember() : nullptr)
      return blame(state, Kind::Permission,
                   fmt::format("the union was last written through its member '{}'", other->name));
    if (const Chunk *slice = pointer ? sliceNear() : nullptr)
      return outside(*slice);
    Failure failure = blame(state, Kind::Permission, "this thread does not own " + subject());
    if (pointer && noteUntyped(pointer, failure))
      return failure;
    if (noteLoss(context, state, request, false, failure))
      return failure;
    if (const Event *opened =
            failure.kind == Kind::Open ? lastOpened(context, state, request) : nullptr;
        opened && opened->statement)
      return failure.note(opened->statement->range,
                          fmt::format("'{}' is open already: it was opened automatically here, and "
                                      "cannot be closed as it was",
                                      describe(context, names, *opened->chunk)));
    if (noteHolder(context, state, request, failure))
      return failure;
    if (const std::optional<Failure> obstacle = whyNotClosed())
      addObstacle(failure, *obstacle);
    else
      noteNearest(context, state, request, failure);
    return failure;
  }

private:
  /// Whether the message goes through the pointer that was written, as `p->next` does through `p`.
  [[nodiscard]] bool isNamedIn(const std::string &message, const Write &write) const {
    const std::string place = placeOf(write);
    return (!write.isInStore() || names.values.lookup(write.variable) == write.value) &&
           llvm::any_of(
               std::array{"'" + place + "->", "'" + place + "[", "*" + place + "'"},
               [&](const std::string &use) { return message.find(use) != std::string::npos; });
  }

  Failure isNull(Term pointer) {
    Failure failure = blame(state, Kind::Permission, "the pointer is null");
    for (const Write *write = state.writes; write; write = write->earlier)
      if (write->value == pointer && isNamedIn(failure.message, *write)) {
        failure.notes.push_back(noteOn(*write));
        break;
      }
    return failure;
  }

  /// For an allocation that is owned as bytes, as when it comes from a wrapper of `malloc`.
  bool noteUntyped(Term pointer, Failure &failure) {
    if (isByte(request.shape.cell))
      return false;
    Term start = context.pointers.split(pointer).base;
    const Request block{preludeShape(context, "malloc_block"), {start, nullptr}};
    const auto bytes = llvm::find_if(state.heap, [&](const Chunk &chunk) {
      return chunk.shape.is(Shape::Kind::Slice) && chunk.shape.cell == byteType(context) &&
             chunk.address() == start && chunk.origin.first.isValid();
    });
    if (bytes == state.heap.end() || !findChunk(context, state, block))
      return false;
    failure.note(
        bytes->origin,
        context.vocabulary.fieldOf(request.arguments[0])
            ? "the memory is owned as bytes, from here; 'close_struct' makes a struct of them"
            : "the memory is owned as bytes, from here; it gets a type only from a "
              "'sizeof' in the call of 'malloc' or 'calloc' itself");
    return true;
  }

  Failure outside(const Chunk &slice) {
    prover::Terms &terms = context.terms;
    Failure failure =
        blame(state, Kind::Permission,
              fmt::format("it may lie outside '{}'", describe(context, names, slice)));
    Term first = indexInSlice(context, state, slice, request.arguments[0]);
    Term count = request.shape.is(Shape::Kind::Cell) ? terms.integer(1) : request.arguments[1];
    if (first && count)
      doubt(context, state,
            terms.conjunction({terms.lessEqual(terms.integer(0), first),
                               terms.lessEqual(terms.add(first, count), slice.count())}),
            failure);
    return failure;
  }

  /// "it", unless the message that this ends is about something larger than the chunk.
  std::string subject() {
    const std::string chunk = describe(context, names, request);
    const std::string place = chunk.substr(0, chunk.find(" |-> "));
    const std::string message = blame(state, Kind::Permission, "").message;
    const bool isNamed = request.acceptsSlice || message.find("'" + place) != std::string::npos;
    return isNamed ? "it" : "'" + place + "'";
  }

  Failure tooLittle(const Chunk &part) {
    const ir::Variable *constant = part.shape.isMemory() ? constantAt(part.address()) : nullptr;
    if (constant && request.fraction == context.terms.real(1))
      return blame(state, Kind::Permission, "'" + constant->name + "' is const")
          .note(constant->range, "declared here");
    Failure failure =
        blame(state, Kind::Permission,
              fmt::format("this thread owns only '{}'", describe(context, names, part)));
    if (!noteLoss(context, state, request, true, failure) && part.origin.first.isValid())
      failure.note(part.origin, "acquired here");
    return failure;
  }

  /// An imprecise chunk with the right first argument is more likely what was meant. A predicate
  /// value does not count, since it says what the chunk holds and not where.
  bool hasNamesake() {
    const size_t key = llvm::find_if(request.arguments,
                                     [](Term argument) {
                                       return !argument || !Vocabulary::isPredicate(argument->sort);
                                     }) -
                       request.arguments.begin();
    const size_t first = key < request.arguments.size() && request.arguments[key] ? key : 0;
    return !request.arguments.empty() && request.arguments[first] &&
           llvm::any_of(state.heap, [&](const Chunk &chunk) {
             return chunk.shape.predicate == request.shape.predicate &&
                    context.areEqual(state, chunk.arguments[first], request.arguments[first]);
           });
  }

  std::optional<Failure> whyNotClosed() {
    Request known = request.hasInputs() ? request.inputsOnly() : request;
    known.shape.predicate = definitionOf(context, state, request.shape.predicate);
    if (!known.shape.predicate || linkedField(context, known.shape) ||
        (!request.hasInputs() && hasNamesake()))
      return std::nullopt;
    // With its arguments, since the notes may go through several levels of one predicate.
    const std::string chunk = describe(context, names, request);
    // Without a site, the failure has the conjunct as its first note.
    return context.rehearse(
        [&] { closeChunk(context, state, known, {Kind::Close, {}, "closing", chunk}); });
  }

  static void addObstacle(Failure &failure, const Failure &obstacle) {
    if (obstacle.notes.empty())
      return;
    failure.note(obstacle.notes.front().range, obstacle.message);
    failure.notes.insert(failure.notes.end(), obstacle.notes.begin() + 1, obstacle.notes.end());
  }

  const ir::Field *otherActiveMember() {
    Term member = context.pointers.split(request.arguments[0]).base;
    const ir::Field *wanted = context.vocabulary.fieldOf(member);
    if (!wanted || !wanted->parent->isUnion)
      return nullptr;
    const ir::Field *active = activeMember(context, state, member->operands[0], *wanted->parent);
    return active == wanted ? nullptr : active;
  }

  const Chunk *sliceNear() {
    for (const Chunk &chunk : llvm::reverse(state.heap))
      if (chunk.shape.is(Shape::Kind::Slice) && chunk.shape.hasCellsOf(request.shape) &&
          indexInSlice(context, state, chunk, request.arguments[0]))
        return &chunk;
    return nullptr;
  }

  [[nodiscard]] const ir::Variable *constantAt(Term address) const {
    Term object = context.pointers.root(context.pointers.split(address).base);
    if (const Meaning *global = context.vocabulary.meaningOf(object, Meaning::Kind::Global))
      return global->as<ir::Variable>().isConst ? &global->as<ir::Variable>() : nullptr;
    const ir::Variable *found = nullptr;
    names.values.forEach([&](const ir::Variable *variable, Term value) {
      if (variable->isConst && variable->livesInMemory && value == object)
        found = variable;
    });
    return found;
  }

  Context &context;
  const State &state;
  const Request &request;
  Blame blame;
  const Frame &names;
};

/// A branch on a flag leaves no event if the invariant around the step has made the same choice.
void addFlagNote(const State &state, Failure &failure) {
  const Write *read = state.writes;
  while (read && !read->onlyReads)
    read = read->earlier;
  if (!read || llvm::any_of(failure.notes,
                            [&](const report::Note &note) { return note.range == read->range; }))
    return;
  for (prover::Path path = state.path; path; path = path->earlier)
    if (Term fact = path->fact;
        fact == read->value || (fact->is(prover::Op::Not) && fact->operands[0] == read->value)) {
      failure.note(read->range, fmt::format("on the path where this step finds '{}' {}",
                                            placeOf(*read), fact == read->value));
      return;
    }
}

/// The call in the event's statement whose result the condition is about, if that is in a
/// contract of the library. Null if there are several.
const ir::Expr *libraryCallBehind(const Event &event) {
  llvm::SmallVector<const ir::Expr *, 2> calls;
  const auto visit = [&](const ir::Expr &call) {
    if (call.kind != ir::Expr::Kind::Call || !call.function->isLibrary ||
        !call.function->contract || !call.function->contract->result)
      return;
    ir::walk(*event.condition, [&](const ir::Expr &part) {
      if (part.variable == call.function->contract->result && !llvm::is_contained(calls, &call))
        calls.push_back(&call);
    });
  };
  if (event.statement)
    ir::walk(*event.statement, [](const ir::Stmt &) {}, visit);
  return calls.size() == 1 ? calls.front() : nullptr;
}

report::Note noteOnBranch(const Event &event) {
  const ir::Expr *call = libraryCallBehind(event);
  const std::string condition = ir::spell(*event.condition, [&](const ir::Variable &variable) {
    return call && &variable == call->function->contract->result ? call->function->name + "(...)"
                                                                 : "";
  });
  return {call ? call->range : event.range, fmt::format("on the path where '{}' is {}", condition,
                                                        event.kind == Event::Kind::Assumed)};
}

} // namespace

Failure unsupported(Range range, const std::string &construct) {
  return {Kind::Unsupported, range, "cannot verify this: Geist does not model " + construct, {}};
}

Failure withoutValue(const ir::Expr &use) {
  const ir::Variable &variable = *use.variable;
  Failure failure{Kind::Uninitialized,
                  use.range,
                  fmt::format("cannot read '{}': it may be uninitialized", variable.name),
                  {}};
  return failure.note(variable.range, "declared here");
}

Failure withOrigin(Failure failure, const Chunk &memory) {
  if (memory.origin.first.isValid())
    failure.note(memory.origin, "the memory comes from here");
  return failure;
}

Failure explainMissing(Context &context, const State &state, const Request &request, Blame blame) {
  return Absence(context, state, request, blame).explain();
}

void addPathNotes(const State &state, Failure &failure) {
  std::vector<report::Note> notes;
  for (const Event *event = state.history; event && notes.size() < mostPathNotes;
       event = event->earlier) {
    if (event->kind != Event::Kind::GaveUp && !event->text.empty())
      notes.push_back({event->range, event->text});
    else if (event->condition)
      notes.push_back(noteOnBranch(*event));
  }
  failure.notes.insert(failure.notes.end(), notes.rbegin(), notes.rend());
  addFlagNote(state, failure);
}

} // namespace geist::engine
