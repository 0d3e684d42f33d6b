include(${PROJECT_SOURCE_DIR}/tools/cmake/Zlib.cmake)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(segscope_capture STATIC ${sources})
target_link_libraries(segscope_capture PUBLIC segscope_internal PRIVATE segscope_zlib)
segscope_build_by_folder(segscope_capture)
