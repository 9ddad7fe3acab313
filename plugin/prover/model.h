#pragma once

#include "prover/prover.h"

#include "llvm/ADT/DenseMap.h"

namespace geist::prover {

/// A literal for each number and truth value in some terms.
using Model = llvm::DenseMap<Term, Term>;

/// Looks for values that make all `facts` true, with `shown` as small as a fixed budget allows,
/// the earlier ones first. Arithmetic and logic are checked by evaluation. Z3 chooses the meaning
/// of uninterpreted functions, so the caller must leave none that has a definition.
std::optional<Model> findModel(Session &session, Terms &terms, Theory &theory,
                               llvm::ArrayRef<Term> facts, llvm::ArrayRef<Term> shown);

/// One of the terms that the model was found for, with its numbers and choices filled in.
Term evaluate(Terms &terms, const Model &model, Term term);

} // namespace geist::prover
