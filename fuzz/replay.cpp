// Prints the failures of each file that is named, as the fuzzer would check it.

#include "fuzz/annotations.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/raw_ostream.h"

int main(int argc, char **argv) {
  for (const char *name : llvm::ArrayRef(argv + 1, argv + argc)) {
    const auto input = llvm::MemoryBuffer::getFile(name);
    if (!input) {
      llvm::errs() << "cannot read '" << name << "': " << input.getError().message() << '\n';
      return 1;
    }
    const auto failures = geist::fuzz::checkAnnotations((*input)->getBuffer());
    llvm::outs() << name << ": " << failures.size() << " failures\n";
    for (const geist::report::Failure &failure : failures)
      llvm::outs() << "  " << failure.message << " [" << idOf(failure.kind) << "]\n";
  }
  return 0;
}
