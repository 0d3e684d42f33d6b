cmake_minimum_required(VERSION 3.22)
project(led_and_key LANGUAGES CXX)

if(NOT TARGET segscope::arduino)
  find_package(segscope 0.1 REQUIRED)
endif()
find_package(GTest REQUIRED)

add_executable(driver_test driver_test.cpp LedAndKey/LedAndKey.cpp)
target_include_directories(driver_test PRIVATE LedAndKey)
target_link_libraries(driver_test PRIVATE segscope::arduino GTest::gtest_main)

enable_testing()
include(GoogleTest)
gtest_discover_tests(driver_test DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
