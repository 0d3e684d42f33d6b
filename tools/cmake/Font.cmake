# Writes the workbench's font as a list of bytes, cut down to the characters it shows if hb-subset is there.
function(segscope_embed_font output)
  find_file(SEGSCOPE_FONT DejaVuSansMono.ttf NO_CMAKE_FIND_ROOT_PATH
    PATHS /usr/share/fonts /usr/local/share/fonts /Library/Fonts $ENV{HOME}/Library/Fonts $ENV{WINDIR}/Fonts
          $ENV{CONDA_PREFIX}/fonts
    PATH_SUFFIXES truetype/dejavu dejavu dejavu-sans-mono-fonts TTF)
  if(NOT SEGSCOPE_FONT)
    message(FATAL_ERROR "The workbench needs DejaVuSansMono.ttf: install it (fonts-dejavu-core on Debian), "
                        "or give its path in SEGSCOPE_FONT.")
  endif()
  set(font ${SEGSCOPE_FONT})
  find_program(HB_SUBSET hb-subset NO_CMAKE_FIND_ROOT_PATH)
  if(HB_SUBSET)
    set(font ${output}.ttf)
    execute_process(COMMAND ${HB_SUBSET} ${SEGSCOPE_FONT} --no-hinting --output-file=${font}
                            --unicodes=20-17F,391-3C9,2010-203A,2190-2193,2212,22EF,25B2,25C0
                    COMMAND_ERROR_IS_FATAL ANY)
  endif()
  file(READ ${font} hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes ${hex})
  file(CONFIGURE OUTPUT ${output} CONTENT "@bytes@" @ONLY)
endfunction()
