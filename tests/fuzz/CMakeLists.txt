# libFuzzer targets. The `fuzz` preset builds them, and tools/fuzz runs one.
function(add_fuzzer name)
  add_executable(fuzz_${name} ${name}_fuzzer.cpp ${ARGN})
  target_link_libraries(fuzz_${name} PRIVATE segscope_capture segscope_zlib)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endfunction()

add_fuzzer(script)
add_fuzzer(vcd replay_input.cpp)
add_fuzzer(csv replay_input.cpp)
add_fuzzer(sr replay_input.cpp)
