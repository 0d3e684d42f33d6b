# Two modules from one core. `player` is what an embed needs to show a script. `studio` adds fixes, captures,
# programs, exports and the headless API.
include(bindings/Boundary.cmake)

function(add_wasm_module name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE segscope_internal)
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_options(${name} PRIVATE --bind ${SEGSCOPE_ES6_MODULE} -sENVIRONMENT=web
    -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sWASM_BIGINT -sTOTAL_STACK=1MB
    -sINITIAL_MEMORY=4MB -sINCOMING_MODULE_JS_API=instantiateWasm -sTEXTDECODER=2 --no-entry)
endfunction()

add_wasm_module(player bindings/viewer.cpp bindings/no_printf.cpp)
# The player is built for its download. A function that stays a call compresses better than one that is inlined.
set(for_size "-Wl,-mllvm,-inline-threshold=-100" -sBINARYEN_EXTRA_PASSES=-tnh,-Oz,--one-caller-inline-max-function-size=100)
target_link_options(player PRIVATE -sMALLOC=emmalloc "$<$<NOT:$<CONFIG:Debug>>:${for_size}>")

# The files that every edge passes through, built again for speed. They take the place of the library's.
# Emscripten stops inlining in any file that was given -Oz, unless the limit is lifted by name.
file(GLOB hot_sources ${PROJECT_SOURCE_DIR}/core/bus/*.cpp ${PROJECT_SOURCE_DIR}/core/family/*.cpp
     ${PROJECT_SOURCE_DIR}/core/signal/*.cpp ${PROJECT_SOURCE_DIR}/core/program/*.cpp
     ${PROJECT_SOURCE_DIR}/core/run/*.cpp ${PROJECT_SOURCE_DIR}/core/base/*.cpp)
add_library(segscope_hot OBJECT ${hot_sources})
target_link_libraries(segscope_hot PRIVATE segscope_internal)
segscope_build_by_folder(segscope_hot)
set(for_speed $<$<NOT:$<CONFIG:Debug>>:-O3 -sINLINING_LIMIT=0>)
target_compile_options(segscope_hot PRIVATE "${for_speed}")

set(studio_bindings bindings/viewer.cpp bindings/device.cpp bindings/studio.cpp bindings/capture.cpp
    bindings/program.cpp bindings/advice.cpp)
add_wasm_module(studio ${studio_bindings})
segscope_describe_boundary(boundary studio ${studio_bindings})
target_link_libraries(studio PRIVATE segscope_hot segscope_capture)
target_compile_options(segscope_capture PRIVATE "${for_speed}")
