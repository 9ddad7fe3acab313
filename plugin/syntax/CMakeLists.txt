geist_library(syntax geist-report)
