cmake_minimum_required(VERSION 3.22)
project(show_zero LANGUAGES CXX)

# Uses the installed package, or with -DSEGSCOPE_GIT=<url> builds Segscope from that repository.
if(SEGSCOPE_GIT)
  include(FetchContent)
  FetchContent_Declare(segscope GIT_REPOSITORY ${SEGSCOPE_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(segscope)
else()
  find_package(segscope 0.1 REQUIRED)
endif()

add_executable(show_zero main.cpp)
target_link_libraries(show_zero PRIVATE segscope::segscope)
