#pragma once

#include "prover/z3/api.h"

#include <optional>

namespace geist::prover {

struct Session::Shared {
  std::optional<z3::Context> context;
};

} // namespace geist::prover
