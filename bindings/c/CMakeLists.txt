cmake_minimum_required(VERSION 3.18)
project(gxt VERSION 0.1.0 LANGUAGES C)

set(GXT_PLUGIN "${CMAKE_CURRENT_SOURCE_DIR}/../../plugin.wasm" CACHE FILEPATH "The plugin to embed")
if(MINGW AND NOT EXTISM_LIBRARY)
  # Linking needs no copy of extism.dll, only the names in it.
  set(EXTISM_LIBRARY "${CMAKE_CURRENT_BINARY_DIR}/libextism.dll.a")
  execute_process(COMMAND "${CMAKE_DLLTOOL}" -d "${CMAKE_CURRENT_SOURCE_DIR}/extism.def" -l "${EXTISM_LIBRARY}")
else()
  find_library(EXTISM_LIBRARY NAMES extism extism_sys)
endif()
if(NOT EXTISM_LIBRARY)
  message(FATAL_ERROR "libextism was not found. Give its path as -DEXTISM_LIBRARY=...; see docs/bindings.md.")
endif()
if(NOT WIN32)
  find_package(Threads REQUIRED)
  set(SYSTEM_LIBRARIES Threads::Threads)
elseif(MINGW)
  # So that no DLL of mingw's is needed at run time.
  set(SYSTEM_LIBRARIES -static)
endif()

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${GXT_PLUGIN}")
file(READ "${GXT_PLUGIN}" digits HEX)
string(REGEX REPLACE "(................................)" "\\1\n" lines "${digits}")
string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${lines}")
file(CONFIGURE OUTPUT plugin_wasm.c @ONLY CONTENT [[
#include <stddef.h>
#include <stdint.h>
const uint8_t gxt_plugin_wasm[] = {@bytes@};
const size_t gxt_plugin_wasm_size = sizeof gxt_plugin_wasm;
]])

add_library(gxt_objects OBJECT src/gxt.c src/instance.c src/request.c src/system.c src/trader.c
  "${CMAKE_CURRENT_BINARY_DIR}/plugin_wasm.c")
set_target_properties(gxt_objects PROPERTIES C_STANDARD 11 POSITION_INDEPENDENT_CODE ON)
target_include_directories(gxt_objects PRIVATE .)

# gxt_c is the name of gxt-api-c's library.
foreach(name gxt gxt_c)
  add_library(${name} SHARED $<TARGET_OBJECTS:gxt_objects>)
  add_library(${name}_static STATIC $<TARGET_OBJECTS:gxt_objects>)
  if(WIN32)
    set_target_properties(${name} PROPERTIES WINDOWS_EXPORT_ALL_SYMBOLS ON PREFIX "")
  elseif(NOT APPLE)
    # The library must stay loaded as long as a thread of its own may run.
    target_link_options(${name} PRIVATE LINKER:-z,nodelete)
  endif()
  # Under MSVC, gxt.lib is the shared library's import library.
  if(NOT MSVC)
    set_target_properties(${name}_static PROPERTIES OUTPUT_NAME ${name})
  endif()
  foreach(library ${name} ${name}_static)
    target_include_directories(${library} INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
    target_link_libraries(${library} PRIVATE "${EXTISM_LIBRARY}" ${SYSTEM_LIBRARIES})
    install(TARGETS ${library})
  endforeach()
endforeach()
install(FILES gxt.h TYPE INCLUDE)
