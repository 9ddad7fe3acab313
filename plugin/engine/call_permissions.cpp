#include "engine/call_permissions.h"

#include "engine/describe.h"
#include "engine/locate.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

/// The library is read on demand, so a program that never names them has none.
bool hasPermissions(const Context &context) {
  return context.program.prelude.predicates.contains("call_perm_");
}

Request permissionFor(Context &context, const State &state, Term function) {
  return Request{preludeShape(context, "call_perm_"),
                 {context.currentThread(state.frame), function}}
      .exactly(context.terms.real(1));
}

States useUp(Context &context, Results<size_t> located, const Request &request) {
  return then(std::move(located), [&](State state, size_t index) {
    removeChunk(context, state, index, request);
    return just(std::move(state));
  });
}

} // namespace

std::optional<States> tryPay(Context &context, const State &state, Term function) {
  if (!hasPermissions(context))
    return std::nullopt;
  const Request request = permissionFor(context, state, function);
  std::optional<Results<size_t>> located = tryLocate(context, state, request);
  if (!located)
    return std::nullopt;
  return useUp(context, std::move(*located), request);
}

States pay(Context &context, State state, Term function, Explanation problem) {
  const auto blame = [&](const State &at, Kind, const std::string &reason) {
    Failure failure = problem();
    failure.message +=
        fmt::format("; 'call_perm_(currentThread, {})' would permit it{}",
                    describe(context, at.frame, function), reason.empty() ? "" : ", but " + reason);
    return failure;
  };
  if (!hasPermissions(context)) {
    context.fail(state, [&] { return blame(state, Kind::Termination, ""); });
    return {};
  }
  const Request request = permissionFor(context, state, function);
  return useUp(context, locate(context, std::move(state), request, blame), request);
}

bool isPermissionSource(const ir::Function &function) {
  return function.isLibrary && function.isLemma && function.name == "produce_call_below_perm_";
}

Results<Term> producePermission(Context &context, State state, Range range) {
  if (context.running().isLemma || context.progress.pointerCaller) {
    context.fail(state, Kind::Termination, range,
                 "only the body of a C function can use 'produce_call_below_perm_': a lower "
                 "function could run this code, and so get permissions for ever");
    return {};
  }
  gainChunk(context, state,
            {preludeShape(context, "call_below_perm_"),
             context.terms.real(1),
             {context.currentThread(state.frame), context.vocabulary.addressOf(context.function)},
             range});
  return just(std::move(state), context.terms.boolean(true));
}

} // namespace geist::engine
