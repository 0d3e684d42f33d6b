# segscope_imgui: Dear ImGui with its OpenGL back end, built from source.
include(${CMAKE_CURRENT_LIST_DIR}/Sources.cmake)

# Debian 12 has 1.86 and Debian 13 has 1.90.1. imgui_ui/input.hpp hides how they differ.
segscope_fetch_sources(imgui FROM 1.86 BELOW 1.90.2 GIT https://github.com/ocornut/imgui.git TAG v1.90.1)
set(files imgui.cpp imgui_draw.cpp imgui_tables.cpp imgui_widgets.cpp misc/cpp/imgui_stdlib.cpp
          backends/imgui_impl_opengl3.cpp)
list(TRANSFORM files PREPEND ${imgui_SOURCE_DIR}/)
add_library(segscope_imgui STATIC ${files})
target_include_directories(segscope_imgui SYSTEM PUBLIC
  ${imgui_SOURCE_DIR} ${imgui_SOURCE_DIR}/backends ${imgui_SOURCE_DIR}/misc/cpp)
# A dense waveform has more vertices than 16 bits can index.
target_compile_definitions(segscope_imgui PUBLIC ImDrawIdx=unsigned IMGUI_DISABLE_METRICS_WINDOW
                                                 $<$<BOOL:${EMSCRIPTEN}>:IMGUI_DISABLE_FILE_FUNCTIONS>)
target_compile_options(segscope_imgui PRIVATE -w $<$<NOT:$<BOOL:${EMSCRIPTEN}>>:-O1>)
