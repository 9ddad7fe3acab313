# The plugin finds the ghost library in the folder geist/ beside itself.
file(GLOB_RECURSE files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.gh)
set(destination ${PROJECT_BINARY_DIR}/lib/geist)

set(copies)
foreach(file IN LISTS files)
  add_custom_command(
    OUTPUT ${destination}/${file}
    COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/${file} ${destination}/${file}
    DEPENDS ${file}
    COMMENT "Copying ${file}")
  list(APPEND copies ${destination}/${file})
endforeach()
add_custom_target(geist-ghost-library ALL DEPENDS ${copies})

# The copy of a file that has left the library would still be found, and trusted.
file(GLOB_RECURSE present ${destination}/*.gh)
foreach(copy IN LISTS present)
  if(NOT copy IN_LIST copies)
    file(REMOVE ${copy})
  endif()
endforeach()
