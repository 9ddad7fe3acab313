geist_library(ir geist-report)
