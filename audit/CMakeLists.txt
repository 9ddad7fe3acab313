geist_library(auditing geist-ir)
geist_embed(geist-auditing ${PROJECT_SOURCE_DIR}/docs/audit.md)
