# segscope_zlib: the system's zlib, or else just its inflater, built from source.
include(${CMAKE_CURRENT_LIST_DIR}/Sources.cmake)

if(NOT EMSCRIPTEN)
  find_package(ZLIB QUIET)
endif()
if(ZLIB_FOUND)
  add_library(segscope_zlib INTERFACE)
  target_link_libraries(segscope_zlib INTERFACE ZLIB::ZLIB)
  return()
endif()

segscope_fetch_sources(zlib FROM 1.2.11 BELOW 2 GIT https://github.com/madler/zlib.git TAG v1.3.1)
set(files adler32.c crc32.c inffast.c inflate.c inftrees.c zutil.c)
list(TRANSFORM files PREPEND ${zlib_SOURCE_DIR}/)
add_library(segscope_zlib STATIC EXCLUDE_FROM_ALL ${files})
target_include_directories(segscope_zlib SYSTEM PUBLIC ${zlib_SOURCE_DIR})
target_compile_options(segscope_zlib PRIVATE -w)
