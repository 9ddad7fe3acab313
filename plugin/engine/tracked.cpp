#include "engine/tracked.h"

#include "engine/arithmetic.h"
#include "engine/array_values.h"
#include "engine/bulk.h"
#include "engine/describe.h"
#include "engine/elements.h"
#include "engine/pure.h"
#include "ir/aggregates.h"
#include "ir/spell.h"
#include "ir/tracking.h"

#include "llvm/ADT/STLExtras.h"

#include <array>
#include <fmt/core.h>

namespace geist::engine {

namespace {

/// A longer array in a struct value is known to have no link only if it is all zero.
constexpr uint64_t mostElementsChecked = 64;

Request linkOf(Context &context, const ir::Tracking &tracking, Term source) {
  return {trackingShape(context, *tracking.pointsTo), {source, nullptr}};
}

Request setOf(Context &context, const ir::Tracking &tracking, Term target) {
  return {trackingShape(context, *tracking.sources), {target, nullptr}};
}

Request bareCell(Context &context, const ir::Field &field, Term source) {
  return Request::forCell(Shape::ofCell(field.type, !field.isGhost, &field),
                          context.vocabulary.fieldAddress(field, source));
}

Term isNull(Context &context, Term pointer) {
  return context.terms.equal(pointer, context.pointers.null());
}

std::optional<Results<size_t>> search(Context &context, const State &state,
                                      const Request &request) {
  return context.attempt([&] { return locate(context, state, request, nullptr); });
}

/// One assignment to a tracked field.
class Assignment {
public:
  Assignment(Context &context, Term source, const ir::Expr &place)
      : context(context), tracking(*place.field->tracking), source(source), place(place),
        whole(context.terms.real(1)) {}

  /// Leaves the whole bare cell in the heap.
  States unlink(State state) {
    const Request cell = bareCell(context, *place.field, source).exactly(whole);
    const Request link = linkOf(context, tracking, source).exactly(whole);
    if (findChunk(context, state, cell))
      return just(std::move(state));
    std::optional<Results<size_t>> found = search(context, state, link);
    if (auto bare = found ? std::nullopt : search(context, state, cell))
      return statesOf(std::move(*bare));

    const auto blame = [&](const State &, Kind kind, const std::string &reason) {
      return failure(kind, reason);
    };
    return then(found ? std::move(*found) : locate(context, std::move(state), link, blame),
                [&](State located, size_t index) {
                  Term old = located.heap[index].value();
                  return then(
                      branchOnNull(std::move(located), old, "old"), [&](State side, bool null) {
                        return null ? statesOf(locate(context, std::move(side), cell, blame))
                                    : leave(std::move(side), old);
                      });
                });
  }

  States link(State state, Term target) {
    return then(branchOnNull(std::move(state), target, "new"), [&](State side, bool null) {
      if (null)
        return applyLemma(context, std::move(side), *tracking.null, {source}, place.range);
      return then(locateSet(std::move(side), target, "new"), [&](State located, size_t) {
        return applyLemma(context, std::move(located), *tracking.link, {source, target},
                          place.range);
      });
    });
  }

private:
  [[nodiscard]] Failure failure(Kind kind, const std::string &reason) const {
    return {kind, place.range, fmt::format("cannot write '{}': {}", ir::spell(place), reason), {}};
  }

  Results<bool> branchOnNull(State state, Term target, const char *age) {
    Results<bool> sides = context.branch(std::move(state), isNull(context, target));
    if (sides.size() > 1)
      for (auto &[side, null] : sides)
        context.record(side, {Event::Kind::Remark, place.range, nullptr,
                              fmt::format("on the path where the {} value of '{}' is {}", age,
                                          ir::spell(place), null ? "null" : "not null")});
    return sides;
  }

  Results<size_t> locateSet(State state, Term target, const char *age) {
    const Request request = setOf(context, tracking, target).exactly(whole);
    return locate(context, std::move(state), request,
                  [&](const State &, Kind, const std::string &reason) {
                    return failure(Kind::Tracked,
                                   fmt::format("the field is tracked, so that needs all of '{}' "
                                               "for its {} target, and {}",
                                               tracking.sources->name, age, reason));
                  });
  }

  States leave(State state, Term old) {
    return then(locateSet(std::move(state), old, "old"), [&](State located, size_t index) {
      Term set = located.heap[index].value();
      return then(
          applyLemma(context, std::move(located), *tracking.unlink, {source, old}, place.range),
          [&](State unlinked) {
            return leaveBulks(context, std::move(unlinked), *place.field->parent, source, set,
                              place.range);
          });
    });
  }

  Context &context;
  const ir::Tracking &tracking;
  Term source;
  const ir::Expr &place;
  Term whole;
};

/// Assumes what a `_member` or `_apart` lemma tells of its two chunks. Each has the input and the
/// output given.
void assumeOfPair(Context &context, State &state, const ir::Function &lemma,
                  std::array<Term, 2> inputs, std::array<Term, 2> outputs) {
  if (!context.mayUse(lemma))
    return;
  const ir::Contract &contract = *lemma.contract;
  Frame frame;
  for (const auto [parameter, input, part, output] :
       llvm::zip(contract.parameters, inputs, conjunctsOf(*contract.precondition), outputs)) {
    const auto *cell = std::get_if<ir::PointsTo>(&part->node);
    const ir::Pattern &pattern =
        cell ? cell->value : std::get<ir::Instance>(part->node).arguments.back();
    bind(context, parameter, input, frame);
    bind(context, pattern.variable, output, frame);
  }
  context.assume(state, formulaOf(context, *conjunctsOf(*contract.postcondition).back(), frame));
}

/// `member` is a link or a cell, and `group` a set or a bulk permission.
void relate(Context &context, State &state, const Chunk &member, const Chunk &group) {
  const ir::Predicate *predicate =
      group.shape.isMemory() ? nullptr : context.vocabulary.predicateOf(group.shape.predicate);
  if (!predicate)
    return;
  if (member.shape.is(Shape::Kind::Cell) && !member.shape.isOptional) {
    const ir::Field *field = context.vocabulary.fieldOf(member.address());
    if (field && field->bulk && field->bulk->each == predicate &&
        member.shape.hasCellsOf(Shape::ofCell(field->type, false, field)))
      assumeOfPair(context, state, *field->bulk->member,
                   {member.address()->operands[0], group.arguments[0]},
                   {member.value(), group.value()});
  } else if (!member.shape.isMemory()) {
    for (const ir::Tracking *tracking : context.program.trackings)
      if (tracking->sources == predicate &&
          tracking->pointsTo == context.vocabulary.predicateOf(member.shape.predicate))
        assumeOfPair(context, state, *tracking->member, {member.arguments[0], group.arguments[0]},
                     {member.value(), group.value()});
  }
}

/// Two whole links, or two whole sets, are of different objects.
void setApart(Context &context, State &state, const Chunk &one, const Chunk &other) {
  Term whole = context.terms.real(1);
  if (one.shape.isMemory() || one.shape.predicate != other.shape.predicate ||
      one.fraction != whole || other.fraction != whole)
    return;
  const ir::Predicate *predicate = context.vocabulary.predicateOf(one.shape.predicate);
  for (const ir::Tracking *tracking : context.program.trackings)
    if (predicate == tracking->pointsTo || predicate == tracking->sources)
      assumeOfPair(context, state,
                   predicate == tracking->pointsTo ? *tracking->apart : *tracking->setsApart,
                   {one.arguments[0], other.arguments[0]}, {one.value(), other.value()});
}

Failure stillLinked(Context &context, const State &state, const Chunk &chunk, Blame blame,
                    const std::string &reason) {
  Failure failure = blame(state, Kind::Tracked, reason);
  if (chunk.origin.first.isValid())
    failure.note(chunk.origin,
                 "'" + describe(context, context.namingFrame(state), chunk) + "' is from here");
  return failure;
}

bool hasTrackedField(const ir::Type *type) {
  return ir::hasPart(type, [](const ir::Type *part) {
    return part->record && llvm::any_of(part->record->fields, [](const ir::Field *field) {
             return field->isTracked && !field->isGhost;
           });
  });
}

/// Each tracked field in the value, with the condition that it is null.
void collectLinks(Context &context, const ir::Type *type, Term value,
                  std::vector<std::pair<const ir::Field *, Term>> &links) {
  if (!hasTrackedField(type) || (type->record && type->record->isUnion) ||
      value == zeroObject(context, type))
    return;
  if (type->record) {
    for (const ir::Field *field : type->record->fields)
      if (!field->isGhost && field->isTracked)
        links.emplace_back(field, isNull(context, context.vocabulary.extract(*field, value)));
      else if (!field->isGhost)
        collectLinks(context, field->type, context.vocabulary.extract(*field, value), links);
    return;
  }
  const ir::Type *element = ir::innermost(type);
  if (ir::flatCount(type) > mostElementsChecked)
    return collectLinks(context, element,
                        context.terms.fresh("_", context.vocabulary.sort(element)), links);
  for (uint64_t i = 0; i < ir::flatCount(type); ++i)
    collectLinks(context, element,
                 context.lists.nth(context.terms.integer(static_cast<int64_t>(i)), value), links);
}

} // namespace

Results<Term> readTracked(Context &context, State state, Term source, const ir::Expr &place,
                          Blame blame) {
  const auto explain = [&](const State &at, Kind kind, const std::string &reason) {
    const auto bare = findChunk(context, at, bareCell(context, *place.field, source));
    if (!bare)
      return blame(at, kind, reason);
    if (at.heap[*bare].shape.isOptional)
      return blame(at, Kind::Uninitialized, "it may be uninitialized");
    return blame(
        at, Kind::Tracked,
        "the field is tracked, and may hold a pointer that no assignment to it has stored");
  };
  const Request link = linkOf(context, *place.field->tracking, source);
  return then(locate(context, std::move(state), link, explain), [&](State located, size_t index) {
    Term target = located.heap[index].value();
    context.progress.accesses.push_back({located.heap[index].serial});
    if (!place.field->isGhost)
      assumeLimits(context, located, target, place.type);
    return just(std::move(located), target);
  });
}

States writeTracked(Context &context, State state, Term source, const ir::Expr &place, Term target,
                    llvm::function_ref<States(State)> write) {
  Assignment assignment(context, source, place);
  return then(then(assignment.unlink(std::move(state)), write),
              [&](State written) { return assignment.link(std::move(written), target); });
}

bool mayPointTo(Context &context, const State &state, const ir::Expr &place, Range range) {
  if (!place.field || !place.field->isTracked)
    return true;
  context.fail(state, Kind::Tracked, range,
               fmt::format("cannot point to '{}': the field is tracked, so only an assignment to "
                           "it may change it",
                           ir::spell(place)));
  return false;
}

void relateToSets(Context &context, State &state, const Chunk &chunk) {
  for (const Chunk &other : state.heap) {
    relate(context, state, chunk, other);
    relate(context, state, other, chunk);
    setApart(context, state, chunk, other);
  }
}

const ir::Field *linkedField(Context &context, const Shape &shape) {
  for (const ir::Tracking *tracking : context.program.trackings)
    if (shape.predicate && tracking->pointsTo == context.vocabulary.predicateOf(shape.predicate))
      return tracking->field;
  return nullptr;
}

std::optional<Failure> explainLinked(Context &context, const State &state, const Request &request,
                                     Blame blame) {
  Term address = request.shape.is(Shape::Kind::Cell) ? request.arguments[0] : nullptr;
  const ir::Field *field = address ? context.vocabulary.fieldOf(address) : nullptr;
  if (!field || !field->isTracked)
    return std::nullopt;
  const auto link =
      findChunk(context, state, linkOf(context, *field->tracking, address->operands[0]));
  if (!link || context.holds(state, isNull(context, state.heap[*link].value())))
    return std::nullopt;
  return stillLinked(context, state, state.heap[*link], blame,
                     fmt::format("the tracked field '{}' may be in its target's set, as it is not "
                                 "known to be null",
                                 field->name));
}

std::optional<States> exposeSet(Context &context, const State &state, const Request &request) {
  if (request.shape.isMemory() || !request.shape.predicate || !request.hasInputs())
    return std::nullopt;
  for (const ir::Tracking *tracking : context.program.trackings) {
    const ir::Type *target = tracking->field->type->pointee();
    if (tracking->sources != context.vocabulary.predicateOf(request.shape.predicate) ||
        target->record->size.value_or(0) == 0)
      continue;
    if (std::optional<State> split = unpackElement(context, state, target, request.arguments[0]))
      return just(std::move(*split));
  }
  return std::nullopt;
}

Chunk emptySet(Context &context, const ir::Field &set, Term target) {
  return {trackingShape(context, *set.tracking->sources),
          nullptr,
          {target, context.lists.nil(context.vocabulary.pointerSort())}};
}

States requireUnlinked(Context &context, State state, const ir::Field &field, Term source,
                       Blame blame) {
  // The search for the bare cell opens a link only where it sees at once that it is null.
  std::optional<Results<size_t>> found;
  if (!findChunk(context, state, bareCell(context, field, source).exactly(context.terms.real(1))))
    found = tryLocate(context, state, linkOf(context, *field.tracking, source));
  if (!found)
    return just(std::move(state));
  return then(std::move(*found), [&](State located, size_t index) -> States {
    const Chunk &link = located.heap[index];
    Term isUnlinked = isNull(context, link.value());
    if (!context.require(located, isUnlinked, [&] {
          return stillLinked(context, located, link, blame,
                             fmt::format("its tracked field '{}' may not be null", field.name));
        }))
      return {};
    context.assume(located, isUnlinked);
    return just(std::move(located));
  });
}

bool requireEmpty(Context &context, const State &state, const ir::Field &field, const Chunk &set,
                  Blame blame) {
  const ir::Field &tracked = *field.tracking->field;
  Term empty = emptySet(context, field, set.arguments[0]).value();
  return context.require(state, context.terms.equal(set.value(), empty), [&] {
    return stillLinked(context, state, set, blame,
                       fmt::format("the tracked field '{}' of a 'struct {}' may still point to it",
                                   tracked.name, tracked.parent->name));
  });
}

bool requireNoLinks(Context &context, const State &state, const ir::Type *type, Term value,
                    Range range) {
  if (context.program.trackings.empty())
    return true;
  std::vector<std::pair<const ir::Field *, Term>> links;
  collectLinks(context, type, value, links);
  return llvm::all_of(links, [&](const auto &link) {
    return context.require(state, link.second, [&] {
      return Failure{Kind::Tracked,
                     range,
                     fmt::format("the tracked field '{}' must be null in a struct that is copied "
                                 "or initialized: link it by an assignment of its own",
                                 link.first->name),
                     {}};
    });
  });
}

} // namespace geist::engine
