# Writes bin/<name>.d.ts, the TypeScript types of the calls that these sources bind, whenever `target` is built.
# See boundary.hpp.
function(segscope_describe_boundary name target)
  set(describer describe_${name})
  add_executable(${describer} ${ARGN} ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/describe.cpp)
  target_link_libraries(${describer} PRIVATE segscope_internal)
  target_include_directories(${describer} PRIVATE ${PROJECT_SOURCE_DIR}/web $<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>)
  target_compile_definitions(${describer} PRIVATE SEGSCOPE_DESCRIBE $<TARGET_PROPERTY:${target},COMPILE_DEFINITIONS>)
  # The real target shows these sources' warnings.
  target_compile_options(${describer} PRIVATE -O0 -fno-lto -w)
  target_link_options(${describer} PRIVATE -O0 -sASSERTIONS=0 -sSINGLE_FILE -sENVIRONMENT=node -sEXIT_RUNTIME)
  set_target_properties(${describer} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  set(types ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${name}.d.ts)
  # The program is CommonJS, which Node would not assume of a .js file in this package.
  set(program ${CMAKE_CURRENT_BINARY_DIR}/${describer}.cjs)
  add_custom_command(
    OUTPUT ${types}
    COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:${describer}> ${program}
    COMMAND node ${program} > ${types}.part
    COMMAND ${CMAKE_COMMAND} -E rename ${types}.part ${types}
    DEPENDS ${describer})
  add_custom_target(${name}_types DEPENDS ${types})
  add_dependencies(${target} ${name}_types)
endfunction()
