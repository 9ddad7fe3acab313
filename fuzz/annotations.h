#pragma once

#include "report/failure.h"

#include "llvm/ADT/StringRef.h"

namespace geist::fuzz {

/// Parses and checks annotations with the real library, but without Clang. They belong to
///
///     struct node { struct node *next; int value; char name[4]; /* FIELDS */ };
///     int total;
///     /* DECLARATIONS */
///     int f(struct node *p, int n) /* CLAUSES */ { /* STATEMENTS */ for (;;) /* LOOP */ {} }
///
/// and the input is `DECLARATIONS @ CLAUSES @ STATEMENTS @ LOOP @ FIELDS`, or a start of that.
/// Among the statements, `$` stands for a real one.
std::vector<report::Failure> checkAnnotations(llvm::StringRef input);

} // namespace geist::fuzz
