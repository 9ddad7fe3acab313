# Clang's own symbols come from the compiler that loads the plugin.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(geist MODULE ${sources})
set_target_properties(geist PROPERTIES PREFIX ""
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_libraries(geist PRIVATE geist-auditing geist-check geist-erasure geist-engine ${CMAKE_DL_LIBS})
add_dependencies(geist geist-ghost-library)

# Every compile loads the plugin, so the loader gets as little to map and to look up as can be.
target_link_options(geist PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map
  LINKER:--as-needed LINKER:-z,lazy)
