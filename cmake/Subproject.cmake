# The names of GeistConfig.cmake, for a project that has Geist's sources in its own build.
add_library(Geist::plugin ALIAS geist)

set(GEIST_TOOLS)
get_directory_property(targets DIRECTORY tools BUILDSYSTEM_TARGETS)
foreach(target IN LISTS targets)
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "EXECUTABLE" AND target MATCHES "^geist-(.*)")
    list(APPEND GEIST_TOOLS ${CMAKE_MATCH_1})
    add_executable(Geist::${CMAKE_MATCH_1} ALIAS ${target})
    if(NOT PROJECT_IS_TOP_LEVEL)
      add_dependencies(${target} geist)
    endif()
  endif()
endforeach()

# Ninja compiles without waiting for a library to be linked, and knows only the outputs of custom
# commands by the absolute paths that a dependency file has. So objects depend on this stamp.
set(stamp ${PROJECT_BINARY_DIR}/plugin.stamp)
add_custom_command(OUTPUT ${stamp} COMMAND ${CMAKE_COMMAND} -E touch ${stamp} DEPENDS geist VERBATIM)
add_custom_target(geist-plugin-ready DEPENDS ${stamp})
set_property(GLOBAL PROPERTY GEIST_PLUGIN_STAMP ${stamp})
set_property(GLOBAL PROPERTY GEIST_CLANG_MAJOR ${LLVM_VERSION_MAJOR})
