geist_library(report)
