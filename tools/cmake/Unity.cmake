# Compiles each folder of a target as one file, since most of the time goes on reading the standard headers.
# So names private to a file must differ within its folder, except in the files that match ALONE.
function(segscope_build_by_folder target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "ALONE" "")
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  if(SEGSCOPE_PRECOMPILE_HEADERS)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <bit> <functional> <map> <memory> <optional>
                                                <span> <string> <string_view> <vector>)
  endif()
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    if(NOT arg_ALONE OR NOT source MATCHES "${arg_ALONE}")
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()
