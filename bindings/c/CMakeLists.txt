cmake_minimum_required(VERSION 3.18)
project(gxt VERSION 0.2.0 LANGUAGES C)

set(GXT_PLUGIN "${CMAKE_CURRENT_SOURCE_DIR}/../../plugin.wasm" CACHE FILEPATH "The plugin to build in")
set(GXT_ENGINE "" CACHE STRING "wasm2c or libextism. Unless given, it is wasm2c if that can be found or installed")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${GXT_PLUGIN}")

if(NOT WIN32)
  find_package(Threads REQUIRED)
  set(SYSTEM_LIBRARIES Threads::Threads m)
elseif(MINGW)
  # So that no DLL of mingw's is needed at run time.
  set(SYSTEM_LIBRARIES bcrypt -static)
else()
  set(SYSTEM_LIBRARIES bcrypt)
endif()

# Either file defines the target gxt_engine.
if(NOT GXT_ENGINE STREQUAL "libextism")
  include(src/wasm2c/engine.cmake)
endif()
if(NOT TARGET gxt_engine)
  include(src/libextism/engine.cmake)
endif()

file(GLOB binding_sources src/*.c)
add_library(gxt_objects OBJECT ${binding_sources})
target_include_directories(gxt_objects PRIVATE .)
target_compile_definitions(gxt_objects PRIVATE GXT_BUILDING)
set_target_properties(gxt_objects gxt_engine PROPERTIES C_STANDARD 11 POSITION_INDEPENDENT_CODE ON
  C_VISIBILITY_PRESET hidden)

# gxt_c is the name of gxt-api-c's library.
foreach(name gxt gxt_c)
  add_library(${name} SHARED $<TARGET_OBJECTS:gxt_objects> $<TARGET_OBJECTS:gxt_engine>)
  add_library(${name}_static STATIC $<TARGET_OBJECTS:gxt_objects> $<TARGET_OBJECTS:gxt_engine>)
  if(WIN32)
    set_target_properties(${name} PROPERTIES PREFIX "")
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
    target_link_libraries(${library} PRIVATE ${ENGINE_LIBRARIES} ${SYSTEM_LIBRARIES})
    install(TARGETS ${library})
  endforeach()
endforeach()
install(FILES gxt.h TYPE INCLUDE)
