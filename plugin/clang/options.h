#pragma once

#include "engine/verify.h"

#include "llvm/ADT/ArrayRef.h"

namespace geist::frontend {

struct Options : engine::Options {
  bool gate = false;
  bool summary = false;
  bool proveLibrary = false;
};

/// Each argument is what follows `-fplugin-arg-geist-`.
Options parseOptions(llvm::ArrayRef<std::string> arguments, report::Failures &failures);

} // namespace geist::frontend
