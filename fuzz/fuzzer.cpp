#include "fuzz/annotations.h"

#include "llvm/ADT/Twine.h"
#include "llvm/Support/ErrorHandling.h"

/// Whatever the input, each failure must be one that a user can find and read.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  for (const geist::report::Failure &failure : geist::fuzz::checkAnnotations({data, size}))
    if (failure.kind == geist::report::Kind::Internal || !failure.range.first.isValid() ||
        failure.message.empty())
      llvm::report_fatal_error("a failure is internal or has no place: " +
                               llvm::Twine(failure.message));
  return 0;
}
