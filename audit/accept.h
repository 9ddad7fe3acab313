#pragma once

// The checked-in list of what a team has agreed to trust.

#include "audit/findings.h"

#include "llvm/Support/Error.h"

namespace geist::audit {

/// A line `KIND SUBJECT [@FINGERPRINT]`.
struct Acceptance {
  Check check;
  std::string subject;
  std::string fingerprint; ///< If empty, any content is accepted.
  Place place;
};

llvm::Expected<std::vector<Acceptance>> readAcceptances(const std::string &path);

/// What the list names is trusted. Every other assumption is an error.
void applyAcceptances(const std::vector<Acceptance> &list, Report &report);

/// The line that accepts the finding.
std::string acceptanceOf(const Finding &finding);

} // namespace geist::audit
