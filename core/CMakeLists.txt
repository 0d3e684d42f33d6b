file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
set(capture_sources ${sources})
set(capture_folders "/core/(formats|discovery|replay)/[^/]*$")
list(FILTER sources EXCLUDE REGEX ${capture_folders})
list(FILTER capture_sources INCLUDE REGEX ${capture_folders})
add_library(segscope ${sources})
add_library(segscope::segscope ALIAS segscope)
# Chips, and the languages of exported code, use the same names on purpose.
segscope_build_by_folder(segscope ALONE "/models/[^/]*$|/(arduino|micropython).cpp$")
if(NOT EMSCRIPTEN)
  # So that it links into a shared library. GCC would then stop inlining, unless told that nothing is replaced.
  set_target_properties(segscope PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(segscope PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
endif()
target_compile_features(segscope PUBLIC cxx_std_20)
target_compile_definitions(segscope PRIVATE SEGSCOPE_VERSION="${PROJECT_VERSION}")
target_include_directories(segscope
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})

# The project's own front ends and tests also see the internal headers.
add_library(segscope_internal INTERFACE)
target_link_libraries(segscope_internal INTERFACE segscope)
target_include_directories(segscope_internal INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})

if(PROJECT_IS_TOP_LEVEL AND NOT EMSCRIPTEN)
  include(CMakePackageConfigHelpers)
  set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/segscope)
  install(TARGETS segscope EXPORT segscope)
  install(DIRECTORY include/ TYPE INCLUDE)
  install(EXPORT segscope NAMESPACE segscope:: FILE segscope-config.cmake DESTINATION ${package_dir})
  write_basic_package_version_file(segscope-config-version.cmake COMPATIBILITY AnyNewerVersion)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/segscope-config-version.cmake DESTINATION ${package_dir})
endif()

# Capture import is apart, so that only the programs which use it need zlib.
if(SEGSCOPE_BUILD_CLI OR SEGSCOPE_BUILD_TESTS OR SEGSCOPE_BUILD_WORKBENCH OR PROJECT_IS_TOP_LEVEL)
  include(${PROJECT_SOURCE_DIR}/tools/cmake/Zlib.cmake)
  add_library(segscope_capture STATIC EXCLUDE_FROM_ALL ${capture_sources})
  target_link_libraries(segscope_capture PUBLIC segscope_internal PRIVATE segscope_zlib)
  segscope_build_by_folder(segscope_capture)
endif()
