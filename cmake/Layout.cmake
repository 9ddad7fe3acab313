# The build folder is laid out like an installation, because the tools and the plugin find their
# files relative to themselves. `$<0:>` keeps a generator from adding a folder for each configuration.
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib$<0:>)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib$<0:>)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin$<0:>)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_BUILD_WITH_INSTALL_RPATH ON)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
set_property(GLOBAL PROPERTY GEIST_PREFIX ${PROJECT_BINARY_DIR})

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
else()
  # Only what the other project uses is built, under the names that the tools expect.
  if(NOT GEIST_INSTALL)
    set_property(DIRECTORY PROPERTY EXCLUDE_FROM_ALL ON)
  endif()
  set(CMAKE_UNITY_BUILD OFF)
  set(CMAKE_DEBUG_POSTFIX "")
endif()

option(GEIST_WERROR "Make warnings in Geist's own sources errors" ${PROJECT_IS_TOP_LEVEL})
set(GEIST_WARNINGS -Wall -Wextra $<$<BOOL:${GEIST_WERROR}>:-Werror>)
