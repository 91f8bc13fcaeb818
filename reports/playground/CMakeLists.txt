# The playground's engine: a project of its own, because Emscripten compiles it. `./run playground`
# builds it. The result is one gzipped WebAssembly module, which needs none of Emscripten's scripts.
cmake_minimum_required(VERSION 3.25)
project(rexam_playground LANGUAGES CXX)
if(NOT EMSCRIPTEN)
  message(FATAL_ERROR "Configure this folder with emcmake, or use ./run playground")
endif()
cmake_path(SET root NORMALIZE ${CMAKE_CURRENT_SOURCE_DIR}/../..)

# These libraries are used as headers alone. They lie among the system's, which must stay unseen.
set(headers ${CMAKE_CURRENT_BINARY_DIR}/headers)
file(MAKE_DIRECTORY ${headers})
foreach(header fmt/format.h hwy/highway.h nlohmann/json.hpp toml++/toml.h)
  cmake_path(GET header PARENT_PATH library)
  string(MAKE_C_IDENTIFIER REXAM_HOST_${library} folder)
  find_path(${folder} ${header} PATHS /usr/include /usr/local/include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${${folder}}/${library} ${headers}/${library} SYMBOLIC)
endforeach()
set(REXAM_HIGHWAY_INCLUDE_DIR ${headers} CACHE PATH "")
set(REXAM_TOML_INCLUDE_DIR ${headers} CACHE PATH "")

set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
add_compile_options(-Os -DNDEBUG -fwasm-exceptions)
add_subdirectory(${root} rexam)

add_executable(playground
  module.cpp
  porting.cpp
  searching.cpp
  ${root}/cases/src/comparison.cpp
  ${root}/cases/src/describe.cpp
  ${root}/cases/src/json.cpp
  ${root}/cases/src/query.cpp
  ${root}/cases/src/reference.cpp
  ${root}/cases/src/verdict.cpp
  ${root}/reports/src/model/stored_text.cpp
  ${root}/spec/src/limits.cpp)
rexam_compile_settings(playground)
target_include_directories(playground PRIVATE ${root}/cases/include ${root}/reports/src ${root}/spec/include)
target_include_directories(playground SYSTEM PRIVATE ${headers})
target_compile_definitions(playground PRIVATE FMT_HEADER_ONLY)
target_link_libraries(playground PRIVATE rexam::engine)
set_target_properties(playground PROPERTIES SUFFIX .wasm)
# Above -O1 the link runs Binaryen, and conda-forge's is too old for its Emscripten.
# The stack holds the deepest nesting that the engine allows.
target_link_options(playground PRIVATE -O1 -g0 -Wl,--strip-all -fwasm-exceptions --no-entry
  -sSTANDALONE_WASM -sASSERTIONS=0 -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=8MB
  -sINITIAL_HEAP=16MB -sEXPORTED_FUNCTIONS=_playground_room,_playground_reply)

find_program(REXAM_GZIP gzip REQUIRED)
add_custom_command(TARGET playground POST_BUILD VERBATIM
  COMMAND ${REXAM_GZIP} --best --no-name --keep --force $<TARGET_FILE:playground>)
