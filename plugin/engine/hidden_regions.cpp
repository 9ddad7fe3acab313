#include "engine/hidden_regions.h"

#include "engine/locate.h"
#include "engine/unfolding.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

constexpr unsigned mostOpens = 2;

/// The type of the object that a predicate of the library has taken over, or else null.
const ir::Type *objectBehind(Context &context, const Chunk &chunk) {
  const ir::Predicate *predicate = context.vocabulary.predicateOf(chunk.shape.predicate);
  if (!predicate || predicate->type->arguments.empty())
    return nullptr;
  const ir::Type *first = predicate->type->arguments.front();
  if (!first->is(ir::Type::Kind::Pointer) || !first->pointee()->is(ir::Type::Kind::Opaque))
    return nullptr;
  const auto &library = context.program.prelude.predicates;
  const auto found = library.find(predicate->name);
  return found != library.end() && found->second == predicate ? first->pointee() : nullptr;
}

/// Stated as facts, since a pointer from `strchr` does not show which region it is into.
void assumeStringLimits(Context &context, State &state, const Chunk &string) {
  Term bytes = context.terms.add(context.lists.length(string.value()), context.terms.integer(1));
  for (Term end : {string.address(), context.pointers.add(string.address(), bytes)})
    context.assume(state, context.pointers.isWithinLimits(end));
}

bool holdsWithin(Context &context, const State &state, llvm::function_ref<bool(const State &)> test,
                 unsigned opens) {
  State informed = state.bare();
  for (const Chunk &chunk : state.heap)
    if (const ir::Type *object = objectBehind(context, chunk))
      context.addRegion(informed, chunk.address(), context.sizeOf(object));
    else if (chunk.shape.predicate == stringShape(context).predicate)
      assumeStringLimits(context, informed, chunk);
  const bool hasNews =
      opens < mostOpens || informed.regions != state.regions || informed.path != state.path;
  if (hasNews && test(informed))
    return true;
  return opens > 0 && llvm::any_of(llvm::reverse(state.heap), [&](const Chunk &chunk) {
           if (chunk.shape.isMemory() ||
               !(context.mayUnfold || isAutomatic(context, chunk.shape)) || !context.spend())
             return false;
           const auto cases = tryOpen(context, informed, chunk);
           return cases && llvm::all_of(*cases, [&](const State &inside) {
                    return context.isDead(inside) || holdsWithin(context, inside, test, opens - 1);
                  });
         });
}

} // namespace

bool holdsWithHiddenRegions(Context &context, const State &state,
                            llvm::function_ref<bool(const State &)> test) {
  return holdsWithin(context, state, test, mostOpens);
}

} // namespace geist::engine
