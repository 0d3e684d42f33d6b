include(${PROJECT_SOURCE_DIR}/tools/cmake/ImGui.cmake)
include(${PROJECT_SOURCE_DIR}/tools/cmake/Font.cmake)
segscope_embed_font(${CMAKE_CURRENT_BINARY_DIR}/font.inc)

file(GLOB sources CONFIGURE_DEPENDS *.cpp panels/*.cpp)
if(EMSCRIPTEN)
  add_executable(segscope_workbench ${sources} browser/page.cpp)
  set_target_properties(segscope_workbench PROPERTIES OUTPUT_NAME workbench)
  target_link_libraries(segscope_workbench PRIVATE segscope_hot)
  target_link_options(segscope_workbench PRIVATE --bind -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0
    -sENVIRONMENT=web -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sWASM_BIGINT -sTOTAL_STACK=1MB
    -sINCOMING_MODULE_JS_API=locateFile --no-entry)
else()
  find_package(glfw3 3.3 REQUIRED)
  find_package(CLI11 2.1 QUIET)
  add_executable(segscope_workbench ${sources} desktop/main.cpp desktop/file_dialog.cpp
                                    ${imgui_SOURCE_DIR}/backends/imgui_impl_glfw.cpp)
  set_target_properties(segscope_workbench PROPERTIES OUTPUT_NAME segscope-workbench)
  target_compile_definitions(segscope_workbench PRIVATE GLFW_INCLUDE_NONE)
  target_link_libraries(segscope_workbench PRIVATE glfw CLI11::CLI11 ${CMAKE_DL_LIBS})
  install(TARGETS segscope_workbench)
endif()
target_include_directories(segscope_workbench PRIVATE . ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(segscope_workbench PRIVATE segscope_capture segscope_examples segscope_imgui)
