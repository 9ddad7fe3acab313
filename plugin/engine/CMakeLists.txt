geist_library(engine geist-ir geist-prover)
