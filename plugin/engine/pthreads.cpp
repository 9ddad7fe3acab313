#include "engine/pthreads.h"

#include "engine/arithmetic.h"
#include "engine/describe.h"
#include "engine/leaks.h"
#include "engine/memory.h"
#include "engine/start_routine.h"
#include "engine/termination.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

/// The arguments of `pthread_joinable`.
enum Joinable : uint8_t { Thread, Creator, Routine, Argument, Given };

class PthreadCall {
public:
  PthreadCall(Context &context, const Invocation &invocation)
      : context(context), terms(context.terms), invocation(invocation),
        arguments(invocation.arguments), callee(*invocation.callee) {}

  Results<Term> run(State state) {
    if (!mayCall(context, state, callee, invocation.range))
      return {};
    if (callee.name == "pthread_create")
      return create(std::move(state));
    if (callee.name == "pthread_join")
      return join(std::move(state));
    if (callee.name == "pthread_detach")
      return detach(std::move(state));
    if (callee.name == "pthread_mutex_lock")
      return lock(std::move(state), "pthread_mutex_held", 2);
    if (callee.name == "pthread_mutex_unlock")
      return unlock(std::move(state));
    if (callee.name == "pthread_rwlock_wrlock")
      return lock(std::move(state), "pthread_rwlock_held", 2);
    if (callee.name == "pthread_spin_lock")
      return lock(std::move(state), "pthread_spinlock_locked", 3);
    return byContract(std::move(state));
  }

private:
  Results<Term> byContract(State state) {
    return callByContract(context, std::move(state), invocation);
  }

  Results<Term> create(State state) {
    const ir::Function *function = StartRoutine::at(context, state, arguments[2]);
    if (!function || llvm::any_of(function->conformances, [](const ir::Conformance &claim) {
          return claim.type->name == "pthread_run_joinable";
        }))
      return byContract(std::move(state));
    std::optional<StartRoutine> routine =
        StartRoutine::of(context, state, *function, invocation.range);
    if (!routine || !demand(state, terms.equal(arguments[1], context.pointers.null()),
                            "'pthread_create' needs null attributes: no others are modelled"))
      return {};
    return then(takeOutput(std::move(state), 0), [&](State rest) {
      Results<Term> failed = failToCreate(rest);
      Results<Term> results =
          then(routine->start(std::move(rest), arguments[3]), [&](State started, Term given) {
            return addThread(std::move(started), *function, given);
          });
      append(results, std::move(failed));
      return results;
    });
  }

  Results<Term> addThread(State state, const ir::Function &routine, Term given) {
    const Object handle = output(0);
    Term thread = terms.fresh("thread", terms.intSort());
    produceObject(context, state, handle, thread);
    gainChunk(context, state,
              {preludeShape(context, "pthread_joinable"),
               terms.real(1),
               {thread, context.currentThread(state.frame), context.vocabulary.addressOf(routine),
                arguments[3], given},
               invocation.range});
    return just(std::move(state), terms.integer(0));
  }

  Results<Term> failToCreate(State state) {
    Term error = terms.fresh("pthread_create(...)", terms.intSort());
    assumeLimits(context, state, error, callee.contract->result->type);
    context.assume(state, terms.less(terms.integer(0), error));
    context.record(state, {Event::Kind::Remark, invocation.range, nullptr,
                           "on the path where 'pthread_create' fails"});
    produceObject(context, state, output(0), nullptr);
    return just(std::move(state), error);
  }

  Results<Term> join(State state) {
    if (!tryLocate(context, state, requestOf("pthread_joinable")) &&
        tryLocate(context, state, requestOf("pthread_thread")))
      return byContract(std::move(state));
    Term isKept = terms.distinct(arguments[1], context.pointers.null());
    return then(context.branch(std::move(state), isKept), [&](State side, bool keeps) {
      return then(keeps ? takeOutput(std::move(side), 1) : just(std::move(side)),
                  [&](State rest) { return await(std::move(rest), keeps); });
    });
  }

  Results<Term> await(State state, bool keepsResult) {
    return then(takeThread(std::move(state)), [&](State rest, const Chunk &thread) {
      // Threads that join each other, or themselves, get EDEADLK instead of the postcondition.
      if (!demand(rest, terms.equal(thread.arguments[Creator], context.currentThread(rest.frame)),
                  "cannot prove that this thread created the one that it joins"))
        return Results<Term>();
      return then(finish(std::move(rest), thread), [&](State joined, Term result) {
        if (keepsResult)
          produceObject(context, joined, output(1), result);
        return just(std::move(joined), terms.integer(0));
      });
    });
  }

  Results<Term> detach(State state) {
    return then(takeThread(std::move(state)), [&](State rest, const Chunk &thread) {
      State alone = rest.bare();
      alone.frame = rest.frame;
      for (State &end : statesOf(finish(std::move(alone), thread)))
        checkLeaks(context, std::move(end), invocation.range, "when the detached thread ends");
      return just(std::move(rest), terms.integer(0));
    });
  }

  Results<Term> finish(State state, const Chunk &thread) {
    const ir::Function *function = context.escalate(
        [&] { return StartRoutine::at(context, state, thread.arguments[Routine]); });
    if (!function) {
      context.fail(state, Kind::Precondition, invocation.range,
                   fmt::format("'{}' needs to know which function the thread runs: name it in "
                               "'pthread_joinable'",
                               callee.name));
      return {};
    }
    std::optional<StartRoutine> routine =
        StartRoutine::of(context, state, *function, invocation.range);
    if (!routine)
      return {};
    return routine->finish(std::move(state), thread.arguments[Argument], thread.arguments[Given]);
  }

  /// Such a call never succeeds, so no proof needs this check. It finds the plain cases.
  Results<Term> lock(State state, std::string_view held, size_t ownerIndex) {
    Request request = requestOf(held);
    request.arguments[ownerIndex] = context.currentThread(state.frame);
    const std::optional<size_t> index = findChunk(context, state, request.anyFraction());
    if (!index || !context.areEqual(state, state.heap[*index].arguments[ownerIndex],
                                    request.arguments[ownerIndex]))
      return byContract(std::move(state));
    context.fail(state, [&] {
      Failure failure{Kind::Reentry,
                      invocation.range,
                      fmt::format("cannot lock '{}': this thread holds it already",
                                  describe(context, state.frame, arguments[0])),
                      {}};
      return failure.note(state.heap[*index].origin, "held since here");
    });
    return {};
  }

  /// {pthread_mutex_leaving(m, I, currentThread) * I()} pthread_mutex_unlock(m) {result == 0}
  Results<Term> unlock(State state) {
    constexpr const char *leaving = "pthread_mutex_leaving";
    if (!context.program.prelude.predicates.contains(leaving) ||
        findChunk(context, state, requestOf("pthread_mutex_held")) ||
        !tryLocate(context, state, requestOf(leaving)))
      return byContract(std::move(state));
    return then(need(std::move(state), requestOf(leaving)), [&](State rest, const Chunk &mutex) {
      if (!demand(rest, terms.equal(mutex.arguments[2], context.currentThread(rest.frame)),
                  "cannot prove that this thread holds the mutex that it unlocks"))
        return Results<Term>();
      const Request guarded{Shape::ofPredicate(mutex.arguments[1], std::nullopt), {}};
      return withValue(statesOf(need(std::move(rest), guarded.exactly(terms.real(1)))),
                       terms.integer(0));
    });
  }

  /// All of a chunk about the call's first argument.
  Request requestOf(std::string_view predicate) {
    const Shape shape = preludeShape(context, predicate);
    Request request{shape, TermList(shape.predicate->sort->arguments.size(), nullptr)};
    request.arguments[0] = arguments[0];
    return request.exactly(terms.real(1));
  }

  Results<Chunk> takeThread(State state) {
    return need(std::move(state), requestOf("pthread_joinable"));
  }

  /// What a pointer argument points to.
  [[nodiscard]] Object output(size_t index) const {
    return {arguments[index], callee.contract->parameters[index]->type->pointee(),
            invocation.range};
  }

  States takeOutput(State state, size_t index) {
    const Request cell =
        Request::forCell(Shape::ofCell(output(index).type, true), arguments[index]);
    return statesOf(need(std::move(state), cell.exactly(terms.real(1))));
  }

  Results<Chunk> need(State state, const Request &request) {
    const auto blame = [&](const State &at, Kind, const std::string &reason) {
      return Failure{Kind::Precondition,
                     invocation.range,
                     fmt::format("'{}' needs '{}', but {}", callee.name,
                                 describe(context, context.namingFrame(at), request), reason),
                     {}};
    };
    Results<Chunk> results = take(context, std::move(state), request, blame);
    for (auto &[rest, chunk] : results)
      if (!chunk.shape.isMemory())
        context.record(rest, {Event::Kind::GaveUp, invocation.range, nullptr,
                              "to '" + callee.name + "'", chunk});
    return results;
  }

  bool demand(const State &state, Term fact, const char *message) {
    return context.require(
        state, fact, [&] { return Failure{Kind::Precondition, invocation.range, message, {}}; });
  }

  Context &context;
  prover::Terms &terms;
  const Invocation &invocation;
  const TermList &arguments;
  const ir::Function &callee;
};

} // namespace

bool isOfPthreads(const ir::Function &function) { return function.name.starts_with("pthread_"); }

Results<Term> callPthreads(Context &context, State state, const Invocation &invocation) {
  return PthreadCall(context, invocation).run(std::move(state));
}

} // namespace geist::engine
