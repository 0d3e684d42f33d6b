# tools/bench-replay builds and runs these.
add_executable(replay_timer replay_timer.cpp)
target_link_libraries(replay_timer PRIVATE segscope_capture)
if(EMSCRIPTEN)
  target_link_libraries(replay_timer PRIVATE segscope_hot)
  target_link_options(replay_timer PRIVATE -sNODERAWFS -sSINGLE_FILE -sALLOW_MEMORY_GROWTH -sWASM_BIGINT)
  set_target_properties(replay_timer PROPERTIES SUFFIX .js)
  file(WRITE ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/package.json "{ \"type\": \"commonjs\" }\n")
  return()
endif()

find_package(benchmark REQUIRED)
add_executable(segscope_bench replay_bench.cpp)
target_link_libraries(segscope_bench PRIVATE segscope_capture benchmark::benchmark)
