# The example scripts, compiled in for the command line, the workbench and the tests.
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */[0-9][0-9]-*.seg)
set(rows "")
foreach(script IN LISTS scripts)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${script})
  file(READ ${script} text)
  string(REGEX REPLACE "/[0-9]+-(.*)\\.seg$" "/\\1" id ${script})
  string(APPEND rows "{\"${id}\", R\"script(${text})script\"},\n")
endforeach()
file(CONFIGURE OUTPUT example_rows.inc CONTENT "@rows@" @ONLY)

add_library(segscope_examples STATIC examples.cpp)
target_include_directories(segscope_examples PUBLIC ${PROJECT_SOURCE_DIR} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
