find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/*.cpp)
add_executable(segscope_tests ${sources})
target_link_libraries(segscope_tests PRIVATE segscope_capture segscope_zlib segscope_examples segscope_arduino
                                             GTest::gmock_main
                                             nlohmann_json::nlohmann_json rapidcheck)
target_include_directories(segscope_tests PRIVATE core)
segscope_build_by_folder(segscope_tests)
if(SEGSCOPE_PRECOMPILE_HEADERS)
  target_precompile_headers(segscope_tests PRIVATE <gmock/gmock.h> <nlohmann/json.hpp> <rapidcheck.h>)
endif()
# The tests' own code gains nothing from optimisation but a longer build.
target_compile_options(segscope_tests PRIVATE -O0)
target_compile_definitions(segscope_tests PRIVATE SEGSCOPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
gtest_discover_tests(segscope_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
