geist_library(check geist-ir geist-syntax)
