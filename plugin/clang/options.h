#pragma once

#include "engine/verify.h"

#include "llvm/ADT/ArrayRef.h"

namespace geist::frontend {

struct Options : engine::Options {
  bool gate = false;
  bool summary = false;
  bool proveLibrary = false;
  std::string shimFile;    ///< Where to write the shim as C, if anywhere.
  bool defineShim = false; ///< Put the shim in the object file.
  bool shimOnly = false;   ///< Verify nothing but the shim.
  std::string factsFile;   ///< Where to write what `geist-audit` needs, if anywhere.
  std::vector<std::string> reports;
};

/// Each argument is what follows `-fplugin-arg-geist-`.
Options parseOptions(llvm::ArrayRef<std::string> arguments, report::Failures &failures);

/// The names of the options in force that weaken a proof.
std::vector<std::string> weakeningsOf(const Options &options);

} // namespace geist::frontend
