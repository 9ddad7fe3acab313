geist_library(auditing geist-ir)
