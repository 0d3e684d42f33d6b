# SEGSCOPE_ES6_MODULE: the link options for a module that a page imports, and is told where its .wasm file is.
set(SEGSCOPE_ES6_MODULE -sMODULARIZE -sEXPORT_ES6)
# Emscripten 4 always uses import.meta, and refuses this setting.
if(EMSCRIPTEN_VERSION VERSION_LESS 4)
  list(APPEND SEGSCOPE_ES6_MODULE -sUSE_ES6_IMPORT_META=0)
endif()
