# segscope::arduino: the Arduino API on a Device. The same sources are compiled with each sketch in the browser.
file(GLOB sources CONFIGURE_DEPENDS src/*.cpp native/*.cpp)
add_library(segscope_arduino ${sources})
add_library(segscope::arduino ALIAS segscope_arduino)
segscope_build_by_folder(segscope_arduino)
set_target_properties(segscope_arduino PROPERTIES EXPORT_NAME arduino)
target_link_libraries(segscope_arduino PUBLIC segscope)
# Libraries test ARDUINO before they include anything.
target_compile_definitions(segscope_arduino PUBLIC ARDUINO=10819)
set(installed_headers ${CMAKE_INSTALL_INCLUDEDIR}/segscope-arduino)
target_include_directories(segscope_arduino
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${installed_headers}>)

if(PROJECT_IS_TOP_LEVEL)
  install(TARGETS segscope_arduino EXPORT segscope)
  install(DIRECTORY include/ DESTINATION ${installed_headers})
else()
  set_target_properties(segscope_arduino PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
# The two are installed together, so a build of the command alone can be installed.
if(TARGET segscope_cli)
  add_dependencies(segscope_cli segscope_arduino)
endif()
