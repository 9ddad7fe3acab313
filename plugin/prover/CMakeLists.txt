find_library(Z3_LIBRARY z3 REQUIRED)
geist_library(prover ${Z3_LIBRARY})
