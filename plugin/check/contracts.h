#pragma once

#include "check/types.h"

namespace geist::check {

/// What a contract is about. Its type parameters and parameters are in scope.
struct Head {
  Range name;
  TypeList typeParameters;
  VariableList parameters;
  const ir::Type *result = nullptr;
  bool isGhost = false;
  bool isTypedef = false;
};

/// Whether the clauses can be checked. If not, the unit fails.
bool requireReadable(Unit &unit, const syntax::Clauses &clauses);

ir::Contract checkContract(Unit &unit, Head head, const syntax::Clauses &clauses);
/// The variables that the assertion binds on every path.
VariableList variablesOf(const ir::Assertion &assertion);
const ir::Type *resultType(Unit &unit, const ir::Contract &contract);

/// Whether a C value of one type may be passed for the other.
bool agree(const ir::Type *left, const ir::Type *right);

/// `: T<types>(arguments)` on a function with this contract. Empty after a report.
std::optional<ir::Conformance> checkConformance(Unit &unit, const syntax::Conformance &written,
                                                const ir::Function &function,
                                                const ir::Contract *contract);

} // namespace geist::check
