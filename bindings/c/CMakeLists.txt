cmake_minimum_required(VERSION 3.18)
project(gxt VERSION 0.1.0 LANGUAGES C)

set(GXT_PLUGIN "${CMAKE_CURRENT_SOURCE_DIR}/../../plugin.wasm" CACHE FILEPATH "The plugin to embed")
find_library(EXTISM_LIBRARY NAMES extism extism_sys)
if(NOT EXTISM_LIBRARY)
  message(FATAL_ERROR "libextism was not found. Give its path as -DEXTISM_LIBRARY=...; see docs/bindings.md.")
endif()
find_package(Threads REQUIRED)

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

add_library(gxt_objects OBJECT src/gxt.c src/instance.c src/request.c "${CMAKE_CURRENT_BINARY_DIR}/plugin_wasm.c")
set_target_properties(gxt_objects PROPERTIES C_STANDARD 11 POSITION_INDEPENDENT_CODE ON)
target_include_directories(gxt_objects PRIVATE .)

add_library(gxt SHARED $<TARGET_OBJECTS:gxt_objects>)
add_library(gxt_static STATIC $<TARGET_OBJECTS:gxt_objects>)
set_target_properties(gxt PROPERTIES WINDOWS_EXPORT_ALL_SYMBOLS ON)
# On Windows, gxt.lib is the shared library's import library.
if(NOT WIN32)
  set_target_properties(gxt_static PROPERTIES OUTPUT_NAME gxt)
endif()
foreach(library gxt gxt_static)
  target_include_directories(${library} INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(${library} PRIVATE "${EXTISM_LIBRARY}" Threads::Threads)
endforeach()

install(TARGETS gxt gxt_static)
install(FILES gxt.h TYPE INCLUDE)
