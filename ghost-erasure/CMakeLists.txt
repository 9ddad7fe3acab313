geist_library(erasure geist-ir geist-syntax)
