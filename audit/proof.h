#pragma once

#include "audit/forms.h"

namespace geist::audit {

/// What the body of a function or lemma leans on, with the lemmas that are written inside it.
struct Proof {
  struct Mention {
    const ir::Function *function;
    Range range;
  };
  std::vector<Mention> functions; ///< Called or pointed to.
  std::vector<Mention> calls;
  std::vector<Mention> atomicSteps;
  std::vector<Mention> takenAsLower; ///< By `produce_func_lt`.
  std::vector<std::pair<const ir::BoxClass *, Range>> boxes;
  std::vector<std::pair<const ir::Expr *, Range>> assumes;
};

/// Also makes an entity of all that the body mentions.
Proof readProof(const ir::Function &function, Entities &entities);

} // namespace geist::audit
