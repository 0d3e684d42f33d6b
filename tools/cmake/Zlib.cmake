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

segscope_fetch_sources(zlib
  APT zlib=1:1.2.13.dfsg-1 ARCHIVE zlib_1.2.13.dfsg.orig.tar.bz2
  SHA256 71feb7947e3c00ef125f83b79a4e529bde31171e5babe48b391f06758d1ab0a1
  GIT https://github.com/madler/zlib.git TAG v1.2.13)
set(files adler32.c crc32.c inffast.c inflate.c inftrees.c zutil.c)
list(TRANSFORM files PREPEND ${zlib_SOURCE_DIR}/)
add_library(segscope_zlib STATIC ${files})
target_include_directories(segscope_zlib SYSTEM PUBLIC ${zlib_SOURCE_DIR})
target_compile_options(segscope_zlib PRIVATE -w)
