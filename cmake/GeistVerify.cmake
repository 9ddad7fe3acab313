# geist_verify(TARGET [NO_GATE] [PLUGIN-OPTION...]) checks the proofs in a target's C sources
# whenever they are compiled. See docs/builds.md.
include_guard(GLOBAL)
cmake_policy(VERSION 3.25)

option(GEIST_VERIFY "Check proofs. Without this, any C compiler will do, and no plugin is needed" ON)
option(GEIST_GATE "A failed proof stops the build" ON)

function(geist_verify target)
  cmake_parse_arguments(PARSE_ARGV 1 arg NO_GATE "" "")
  _geist_check_target("${target}")
  get_property(prefix GLOBAL PROPERTY GEIST_PREFIX)
  target_include_directories(${target} PRIVATE "${prefix}/share/geist/include")
  if(NOT GEIST_VERIFY)
    return()
  endif()
  _geist_check_compiler(${target})

  set(options define-shim ${arg_UNPARSED_ARGUMENTS})
  if(GEIST_GATE AND NOT arg_NO_GATE)
    list(APPEND options gate)
  endif()
  list(TRANSFORM options PREPEND -fplugin-arg-geist-)
  # The entry in the dependency file has a new plugin check every proof again.
  get_property(stamp GLOBAL PROPERTY GEIST_PLUGIN_STAMP)
  foreach(flag IN ITEMS "-fplugin=${prefix}/lib/geist.so" ${options}
      "SHELL:-Xclang \"-fdepfile-entry=${stamp}\"")
    target_compile_options(${target} PRIVATE "$<$<COMPILE_LANGUAGE:C>:${flag}>")
  endforeach()
  if(TARGET geist-plugin-ready)
    add_dependencies(${target} geist-plugin-ready)
  endif()

  # The project may yet change the target's properties.
  cmake_language(EVAL CODE
    "cmake_language(DEFER DIRECTORY [[${CMAKE_SOURCE_DIR}]] CALL _geist_expose_comments ${target})")
endfunction()

function(_geist_check_target target)
  if(NOT TARGET "${target}")
    message(FATAL_ERROR "geist_verify: there is no target '${target}'.")
  endif()
  get_target_property(type ${target} TYPE)
  get_target_property(imported ${target} IMPORTED)
  get_target_property(aliased ${target} ALIASED_TARGET)
  if(imported OR aliased OR type MATCHES "INTERFACE_LIBRARY|UTILITY")
    message(FATAL_ERROR "geist_verify: '${target}' compiles no sources of its own. "
      "Name the executable or library that does.")
  endif()
endfunction()

function(_geist_check_compiler target)
  get_property(major GLOBAL PROPERTY GEIST_CLANG_MAJOR)
  if(NOT CMAKE_C_COMPILER_LOADED)
    message(FATAL_ERROR "geist_verify(${target}): Geist verifies C, which this project does not enable.")
  elseif(NOT CMAKE_C_COMPILER_ID STREQUAL "Clang" OR NOT CMAKE_C_COMPILER_VERSION MATCHES "^${major}\\.")
    message(FATAL_ERROR "geist_verify(${target}): this Geist is a plugin for Clang ${major}, but the "
      "C compiler is ${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}.\n"
      "Configure afresh with -DCMAKE_C_COMPILER=clang-${major}, or with -DGEIST_VERIFY=OFF to "
      "build without checking proofs.")
  endif()
endfunction()

# Undoes what would keep annotations from the plugin.
function(_geist_expose_comments target)
  get_target_property(done ${target} GEIST_COMMENTS_EXPOSED)
  if(done)
    return()
  endif()
  # In a unity build no source is the main file, and all would share their ghost names.
  set_target_properties(${target} PROPERTIES GEIST_COMMENTS_EXPOSED ON UNITY_BUILD OFF)
  _geist_include_precompiled_headers(${target})
  _geist_configure_ccache(${target})
endfunction()

# CMake makes system headers of those that it precompiles, and Geist trusts more in system headers.
# So they are included as text.
function(_geist_include_precompiled_headers target)
  get_target_property(owner ${target} PRECOMPILE_HEADERS_REUSE_FROM)
  get_target_property(disabled ${target} DISABLE_PRECOMPILE_HEADERS)
  if(disabled)
    return()
  elseif(NOT owner)
    set(owner ${target})
  endif()
  set_target_properties(${target} PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)

  set(headers "$<TARGET_PROPERTY:${owner},PRECOMPILE_HEADERS>")
  set(paths "$<FILTER:${headers},EXCLUDE,^[<\"]>")
  set(names "$<FILTER:${headers},INCLUDE,^[<\"]>")
  set(text "$<$<BOOL:${paths}>:#include \"$<JOIN:${paths},\"\n#include \">\"\n>")
  string(APPEND text "$<$<BOOL:${names}>:#include $<JOIN:${names},\n#include >\n>")
  set(header "${CMAKE_BINARY_DIR}/CMakeFiles/geist/${target}-$<CONFIG>-$<COMPILE_LANGUAGE>.h")
  file(GENERATE OUTPUT "${header}" CONTENT "${text}" TARGET ${target})
  target_compile_options(${target} PRIVATE
    "$<$<AND:$<COMPILE_LANGUAGE:C,CXX>,$<BOOL:${headers}>>:SHELL:-include \"${header}\">")
endfunction()

# By default ccache replays a pass after only a comment or a .gh file has changed. It may hide behind
# any script or link, so the settings are made whether it is seen or not.
function(_geist_configure_ccache target)
  set(settings env CCACHE_COMMENTS=1 CCACHE_DEPEND=1)

  # This older kind of launcher comes first on the command line.
  get_target_property(folder ${target} SOURCE_DIR)
  get_property(rule TARGET ${target} PROPERTY RULE_LAUNCH_COMPILE)
  if(NOT rule)
    get_property(rule DIRECTORY "${folder}" PROPERTY RULE_LAUNCH_COMPILE)
  endif()
  if(NOT rule)
    get_property(rule GLOBAL PROPERTY RULE_LAUNCH_COMPILE)
  endif()
  if(rule)
    list(JOIN settings " " words)
    set_property(TARGET ${target} PROPERTY RULE_LAUNCH_COMPILE "${words} ${rule}")
  else()
    get_property(launcher TARGET ${target} PROPERTY C_COMPILER_LAUNCHER)
    set_property(TARGET ${target} PROPERTY C_COMPILER_LAUNCHER ${settings} ${launcher})
  endif()
endfunction()
