geist_library(report)
geist_embed(geist-report page/page.html page/page.css page/page.js page/source.js
  ${PROJECT_SOURCE_DIR}/docs/diagnostics.md)
target_compile_definitions(geist-report PRIVATE GEIST_VERSION="${PROJECT_VERSION}")
