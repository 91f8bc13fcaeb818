# rexam_add_patterns(<target> HEADER <file> [DIALECT <dialect>] [FLAGS <letters>]
#     PATTERN <name> <pattern> [DIALECT <dialect>] [FLAGS <letters>]
#     [PATTERN ...]...)
#
# Writes a header that declares a rexam::StaticRegex for each pattern, before the target is built.
# The target, and those that link it, can include <file>, and get rexam::engine. DIALECT and FLAGS
# hold for the pattern before them or, before the first pattern, for all.
#
# The program is the target rexam::generate, unless REXAM_GENERATOR gives the path of one that runs
# on the machine that builds. See docs/compile-time.md.
include_guard(GLOBAL)
cmake_policy(VERSION 3.25)

# CMake does not tell a function from which line it was called, so this reads the caller's file. It
# looks for each of the regular expressions after the one before, and gives "file:line" for the
# last that it finds.
function(_rexam_place result text)
  set(line 1)
  set(place "${CMAKE_CURRENT_LIST_FILE}")
  foreach(wanted IN LISTS ARGN)
    if(text MATCHES "${wanted}")
      string(FIND "${text}" "${CMAKE_MATCH_0}" offset)
      string(SUBSTRING "${text}" 0 ${offset} passed)
      string(SUBSTRING "${text}" ${offset} -1 text)
      string(REGEX REPLACE "[^\n]+" "" passed "${passed}")
      string(LENGTH "${passed}" count)
      math(EXPR line "${line} + ${count}")
      set(place "${CMAKE_CURRENT_LIST_FILE}:${line}")
    endif()
  endforeach()
  set(${result} "${place}" PARENT_SCOPE)
endfunction()

# A regular expression for `word` as one argument, where any odd character stands for itself or
# for another.
function(_rexam_argument result word)
  string(REGEX REPLACE "[^A-Za-z0-9_:]" "." word "${word}")
  set(${result} "[ \t\r\n]*\"?${word}\"?[ \t\r\n)]" PARENT_SCOPE)
endfunction()

# A value goes to the program in hexadecimal, where no character means anything to anyone.
function(_rexam_list_field key value)
  string(HEX "${value}" value)
  set(fields "${fields}${key} ${value}\n" PARENT_SCOPE)
endfunction()

# The rule that makes the header, and what the target needs to use it.
function(_rexam_add_header target header fields dialect_files)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/generated/${target}")
  set(output "${folder}/${header}")
  file(CONFIGURE OUTPUT "${output}.list" CONTENT "format 1\n${fields}" @ONLY)
  set(program rexam::generate)
  if(REXAM_GENERATOR)
    set(program "${REXAM_GENERATOR}")
  endif()
  add_custom_command(OUTPUT "${output}" COMMAND "${program}" "${output}.list" "${output}"
    DEPENDS "${program}" "${output}.list" ${dialect_files}
    COMMENT "Compiling the patterns of ${header}" VERBATIM)
  string(MAKE_C_IDENTIFIER "${target}_${header}" step)
  add_custom_target(${step} DEPENDS "${output}")
  add_dependencies(${target} ${step})

  # As properties, these suit every kind of target and both forms of target_link_libraries.
  get_target_property(type ${target} TYPE)
  set(prefixes "INTERFACE_")
  if(NOT type STREQUAL "INTERFACE_LIBRARY")
    list(APPEND prefixes "")
  endif()
  foreach(prefix IN LISTS prefixes)
    set_property(TARGET ${target} APPEND PROPERTY
      ${prefix}INCLUDE_DIRECTORIES "$<BUILD_INTERFACE:${folder}>")
    set_property(TARGET ${target} APPEND PROPERTY ${prefix}LINK_LIBRARIES rexam::engine)
  endforeach()
endfunction()

# The arguments are read one by one. As a list, a pattern's semicolons and brackets would be lost.
function(rexam_add_patterns target)
  if(NOT TARGET "${target}")
    message(FATAL_ERROR "rexam_add_patterns: there is no target '${target}'")
  elseif(ARGC LESS 3 OR NOT ARGV1 STREQUAL "HEADER" OR IS_ABSOLUTE "${ARGV2}" OR ARGV2 STREQUAL "")
    message(FATAL_ERROR "rexam_add_patterns needs HEADER and a relative path after the target")
  endif()
  file(READ "${CMAKE_CURRENT_LIST_FILE}" caller)
  string(REGEX REPLACE "\n[ \t]*#[^\n]*" "\n" caller "\n${caller}")
  string(SUBSTRING "${caller}" 1 -1 caller)
  _rexam_argument(the_target "${target}")
  _rexam_argument(the_header "${ARGV2}")

  set(fields "")
  set(dialect_files "")
  set(at 3)
  while(at LESS ARGC)
    set(keyword "${ARGV${at}}")
    math(EXPR first "${at} + 1")
    set(last ${first})
    if(keyword STREQUAL "PATTERN")
      math(EXPR last "${at} + 2")
    elseif(NOT keyword MATCHES "^(DIALECT|FLAGS)$")
      message(FATAL_ERROR "rexam_add_patterns expects PATTERN, DIALECT or FLAGS, not '${keyword}'. "
        "Write a pattern as one argument, such as [=[a b]=].")
    endif()
    if(NOT last LESS ARGC)
      message(FATAL_ERROR "rexam_add_patterns: a value is missing after ${keyword}")
    endif()
    set(value "${ARGV${last}}")
    if(keyword STREQUAL "PATTERN")
      _rexam_argument(the_name "${ARGV${first}}")
      _rexam_place(place "${caller}" "rexam_add_patterns[ \t]*[(]${the_target}"
        "HEADER${the_header}" "PATTERN${the_name}")
      _rexam_list_field(name "${ARGV${first}}")
      _rexam_list_field(place "${place}")
    elseif(keyword STREQUAL "DIALECT" AND value MATCHES "/|[.]toml$")
      cmake_path(ABSOLUTE_PATH value NORMALIZE)
      list(APPEND dialect_files "${value}")
    endif()
    string(TOLOWER ${keyword} key)
    _rexam_list_field(${key} "${value}")
    math(EXPR at "${last} + 1")
  endwhile()
  if(NOT fields MATCHES "(^|\n)name ")
    message(FATAL_ERROR "rexam_add_patterns needs at least one PATTERN")
  endif()
  _rexam_add_header(${target} "${ARGV2}" "${fields}" "${dialect_files}")
endfunction()
