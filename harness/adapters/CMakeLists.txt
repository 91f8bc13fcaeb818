# The engines that run in programs of their own. Each whose toolchain is found becomes
# libexec/rexam/rexam-adapter-<name>, in the build tree and when installed.

option(REXAM_BUILD_ADAPTERS "Build an adapter for each engine whose toolchain is found" ON)
option(REXAM_REQUIRE_ADAPTERS "Fail if an adapter cannot be built, rather than leave it out" OFF)
set(REXAM_CARGO_DIR ${PROJECT_BINARY_DIR}/cargo CACHE PATH
    "Where the Rust adapter is compiled; build trees of one checkout can share it")

add_custom_target(rexam_adapters ALL)
if(NOT REXAM_BUILD_ADAPTERS)
  return()
endif()

set(adapter_destination libexec/rexam)
set(adapter_dir ${PROJECT_BINARY_DIR}/${adapter_destination})
file(MAKE_DIRECTORY ${adapter_dir})
set(adapters "")

# Sets `result` if all the named programs are found, and REXAM_<PROGRAM> to the path of each.
function(find_toolchain result name)
  set(${result} ON PARENT_SCOPE)
  foreach(program ${ARGN})
    string(TOUPPER REXAM_${program} variable)
    find_program(${variable} ${program})
    if(${variable})
      continue()
    elseif(REXAM_REQUIRE_ADAPTERS)
      message(FATAL_ERROR "The ${name} adapter needs ${program}; `./run setup --all` installs it.")
    endif()
    message(STATUS "No ${program}, so no ${name} adapter; `./run setup --all` installs it")
    set(${result} OFF PARENT_SCOPE)
  endforeach()
endfunction()

# Makes the files, which commands in this folder produce, into the adapter `name`.
macro(add_adapter name)
  add_custom_target(rexam_adapter_${name} DEPENDS ${ARGN})
  add_dependencies(rexam_adapters rexam_adapter_${name})
  if(REXAM_INSTALL)
    install(PROGRAMS ${ARGN} DESTINATION ${adapter_destination} OPTIONAL)
  endif()
  list(APPEND adapters ${name})
endmacro()

# script_adapter(gawk gawk/adapter.py gawk/adapter.awk): the first file becomes the program, and the
# others lie beside it under its name and their own extension.
function(script_adapter name program)
  set(outputs "")
  foreach(source ${program} ${ARGN})
    set(output ${adapter_dir}/rexam-adapter-${name})
    if(NOT source STREQUAL program)
      cmake_path(GET source EXTENSION extension)
      string(APPEND output ${extension})
    endif()
    add_custom_command(OUTPUT ${output} DEPENDS ${source} VERBATIM
      COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/${source} ${output})
    list(APPEND outputs ${output})
  endforeach()
  add_adapter(${name} ${outputs})
  return(PROPAGATE adapters)
endfunction()

# compiled_adapter(go SOURCES main.go IN folder BUILT program COMMAND go build …): the command runs
# on a copy of the sources, so that no compiler leaves anything in the source tree.
function(compiled_adapter name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "IN;BUILT" "SOURCES;COMMAND")
  set(output ${adapter_dir}/rexam-adapter-${name})
  set(copy_sources "")
  foreach(source ${arg_SOURCES})
    list(APPEND copy_sources COMMAND ${CMAKE_COMMAND} -E copy_if_different
         ${CMAKE_CURRENT_SOURCE_DIR}/${name}/${source} ${arg_IN}/${source})
  endforeach()
  list(TRANSFORM arg_SOURCES PREPEND ${name}/)
  add_custom_command(OUTPUT ${output} DEPENDS ${arg_SOURCES} try_build.cmake VERBATIM
    COMMENT "Building the ${name} adapter"
    ${copy_sources}
    COMMAND ${CMAKE_COMMAND} -E chdir ${arg_IN}
            ${CMAKE_COMMAND} -DNAME=${name} -DBUILT=${arg_IN}/${arg_BUILT} -DOUTPUT=${output}
            -DREQUIRED=${REXAM_REQUIRE_ADAPTERS} -P ${CMAKE_CURRENT_SOURCE_DIR}/try_build.cmake
            -- ${arg_COMMAND})
  add_adapter(${name} ${output})
  return(PROPAGATE adapters)
endfunction()

find_toolchain(found go go)
if(found)
  compiled_adapter(go SOURCES go.mod main.go IN ${CMAKE_CURRENT_BINARY_DIR}/go BUILT adapter
    COMMAND ${REXAM_GO} build -buildvcs=false -o adapter)
endif()

find_toolchain(found rust cargo)
if(found)
  compiled_adapter(rust SOURCES Cargo.toml src/bytes.rs src/main.rs IN ${REXAM_CARGO_DIR}
    BUILT target/release/rexam-adapter-rust
    COMMAND ${REXAM_CARGO} build --release --target-dir target)
  # The same program, which goes by its name. It is missing if the first could not be built.
  set(program ${adapter_dir}/rexam-adapter-rust)
  add_custom_command(OUTPUT ${program}-bytes DEPENDS rexam_adapter_rust VERBATIM
    COMMAND ${CMAKE_COMMAND} -E create_symlink rexam-adapter-rust ${program}-bytes)
  add_adapter(rust-bytes ${program}-bytes)
endif()

find_toolchain(found phobos ldc2)
if(found)
  set(d_runtime "")
  if(REXAM_PORTABLE)
    set(d_runtime -link-defaultlib-shared=false -defaultlib=phobos2-ldc,druntime-ldc,:libz.a)
  endif()
  compiled_adapter(phobos SOURCES adapter.d IN ${CMAKE_CURRENT_BINARY_DIR}/phobos BUILT adapter
    COMMAND ${REXAM_LDC2} -O1 ${d_runtime} -of=adapter adapter.d)
endif()

find_toolchain(found tregexpr fpc)
if(found)
  compiled_adapter(tregexpr SOURCES adapter.pas protocol.pas
    IN ${CMAKE_CURRENT_BINARY_DIR}/tregexpr BUILT adapter
    COMMAND ${REXAM_FPC} -B -O2 adapter.pas)
endif()

find_toolchain(found gawk gawk python3)
if(found)
  script_adapter(gawk gawk/adapter.py gawk/adapter.awk)
endif()

find_toolchain(found python python3)
if(found)
  script_adapter(python python/adapter.py)
  # These two look for their program only when they run, as Debian has neither.
  script_adapter(terraform terraform/adapter.py terraform/older.toml)
  script_adapter(opentofu terraform/adapter.py terraform/older.toml)
endif()

find_toolchain(found node node)
if(found)
  foreach(name node node-plain node-v)
    script_adapter(${name} node/adapter.js)
  endforeach()
endif()

find_toolchain(found java javac jar)
if(found)
  set(classes ${CMAKE_CURRENT_BINARY_DIR}/java)
  set(jar ${adapter_dir}/rexam-adapter-java.jar)
  add_custom_command(OUTPUT ${jar} DEPENDS java/Adapter.java java/Json.java VERBATIM
    COMMENT "Building the java adapter" WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/java
    COMMAND ${REXAM_JAVAC} --release 17 -d ${classes} Adapter.java Json.java
    COMMAND ${REXAM_JAR} --create --file ${jar} --main-class Adapter -C ${classes} .)
  add_custom_target(rexam_adapter_java_jar DEPENDS ${jar})
  script_adapter(java java/adapter.sh)
  add_dependencies(rexam_adapter_java rexam_adapter_java_jar)
  if(REXAM_INSTALL)
    install(FILES ${jar} DESTINATION ${adapter_destination})
  endif()
endif()

# cpp_adapter(std std/adapter.cpp): one that the project's own compiler builds.
function(cpp_adapter name source)
  rexam_program(rexam_adapter_${name} ${source})
  target_link_libraries(rexam_adapter_${name} PRIVATE nlohmann_json::nlohmann_json)
  set_target_properties(rexam_adapter_${name} PROPERTIES
    OUTPUT_NAME rexam-adapter-${name} RUNTIME_OUTPUT_DIRECTORY ${adapter_dir})
  add_dependencies(rexam_adapters rexam_adapter_${name})
  if(REXAM_INSTALL)
    install(TARGETS rexam_adapter_${name} RUNTIME DESTINATION ${adapter_destination})
  endif()
  list(APPEND adapters ${name})
  return(PROPAGATE adapters)
endfunction()

cpp_adapter(std std/adapter.cpp)

cpp_adapter(gnu-ere gnu/adapter.cpp)
# A sanitizer puts a regexec of its own in front of the one under test.
target_compile_options(rexam_adapter_gnu-ere PRIVATE -fno-sanitize=all)
target_link_options(rexam_adapter_gnu-ere PRIVATE -fno-sanitize=all)
add_custom_command(OUTPUT ${adapter_dir}/rexam-adapter-gnu-bre DEPENDS rexam_adapter_gnu-ere VERBATIM
  COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:rexam_adapter_gnu-ere> ${adapter_dir}/rexam-adapter-gnu-bre)
add_adapter(gnu-bre ${adapter_dir}/rexam-adapter-gnu-bre)

if(REXAM_BUILD_TESTS)
  add_subdirectory(tests)
endif()
