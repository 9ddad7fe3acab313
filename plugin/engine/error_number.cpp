#include "engine/error_number.h"

#include "engine/arithmetic.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

/// POSIX has these set `errno` whenever they return -1 or null. So it does `strdup` and `strndup`,
/// but the optimizer believes that they leave it alone.
bool reportsThroughErrno(const ir::Function &function) {
  return function.isLibrary &&
         llvm::is_contained<llvm::StringRef>(
             {"access", "chdir",   "close",  "creat",  "dup",   "dup2",   "fclose",
              "fdopen", "fflush",  "fopen",  "fseek",  "fsync", "ftell",  "lseek",
              "open",   "pipe",    "pread",  "pwrite", "read",  "remove", "rename",
              "rmdir",  "tmpfile", "unlink", "usleep", "write"},
             llvm::StringRef(function.name));
}

} // namespace

Results<Term> afterSettingErrno(Context &context, Results<Term> results, const ir::Expr &call) {
  if (call.isGhost || !call.variable)
    return results;
  prover::Terms &terms = context.terms;
  for (auto &[state, value] : results) {
    Term code = terms.fresh("errno", terms.intSort());
    assumeLimits(context, state, code, call.variable->type);
    state.frame.values.set(call.variable, code);
    if (call.function && reportsThroughErrno(*call.function)) {
      Term failure =
          call.type->is(ir::Type::Kind::Pointer) ? context.pointers.null() : terms.integer(-1);
      if (failure->sort == value->sort)
        context.assume(state, terms.implication(terms.equal(value, failure),
                                                terms.less(terms.integer(0), code)));
    }
  }
  return results;
}

} // namespace geist::engine
