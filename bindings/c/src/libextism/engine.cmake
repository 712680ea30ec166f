# Embeds plugin.wasm, and links libextism to run it.
if(MINGW AND NOT EXTISM_LIBRARY)
  # Linking needs no copy of extism.dll, only the names in it.
  set(EXTISM_LIBRARY "${CMAKE_CURRENT_BINARY_DIR}/libextism.dll.a")
  execute_process(COMMAND "${CMAKE_DLLTOOL}" -d "${CMAKE_CURRENT_LIST_DIR}/extism.def" -l "${EXTISM_LIBRARY}")
else()
  find_library(EXTISM_LIBRARY NAMES extism extism_sys)
endif()
if(NOT EXTISM_LIBRARY)
  message(FATAL_ERROR "Install micromamba or wabt 1.0.40, or give libextism's path as -DEXTISM_LIBRARY=...")
endif()
message(WARNING "This build needs libextism at run time. One that stands alone needs micromamba or wabt 1.0.40.")
set(ENGINE_LIBRARIES "${EXTISM_LIBRARY}")

file(READ "${GXT_PLUGIN}" digits HEX)
string(REGEX REPLACE "(................................)" "\\1\n" lines "${digits}")
string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${lines}")
file(CONFIGURE OUTPUT plugin_wasm.c @ONLY CONTENT [[
#include <stddef.h>
#include <stdint.h>
const uint8_t gxt_plugin_wasm[] = {@bytes@};
const size_t gxt_plugin_wasm_size = sizeof gxt_plugin_wasm;
]])
add_library(gxt_engine OBJECT "${CMAKE_CURRENT_LIST_DIR}/engine.c" "${CMAKE_CURRENT_BINARY_DIR}/plugin_wasm.c")
