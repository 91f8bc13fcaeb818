# REXAM_PORTABLE: the programs hold every library but glibc, so that they run on another Linux.
# This swaps each library's target for one that is static, or made of headers alone.

set(engine_of_programs rexam::engine)

# link_statically(PkgConfig::RE2 re2 NOTICE libre2-dev) puts libre2.a behind the target. The notice
# is the Debian package whose licence must go with it.
function(link_statically target library)
  if(NOT REXAM_PORTABLE)
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "NOTICE" "")
  find_library(REXAM_STATIC_${library} lib${library}.a REQUIRED)
  get_target_property(aliased ${target} ALIASED_TARGET)
  if(aliased)
    set(target ${aliased})
  endif()
  get_target_property(type ${target} TYPE)
  if(type STREQUAL INTERFACE_LIBRARY)
    set_target_properties(${target} PROPERTIES INTERFACE_LINK_LIBRARIES ${REXAM_STATIC_${library}})
  else()
    set_target_properties(${target} PROPERTIES
      IMPORTED_CONFIGURATIONS "" IMPORTED_LOCATION ${REXAM_STATIC_${library}})
    foreach(configuration RELEASE NONE NOCONFIG)
      set_property(TARGET ${target} PROPERTY IMPORTED_LOCATION_${configuration})
    endforeach()
  endif()
  add_notices(${arg_NOTICE})
endfunction()

function(add_notices)
  foreach(package IN LISTS ARGN)
    if(REXAM_PORTABLE AND REXAM_INSTALL)
      file(REAL_PATH /usr/share/doc/${package}/copyright notice)
      install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences RENAME ${package} OPTIONAL)
    endif()
  endforeach()
endfunction()

# It comes after the engine, whose shared library must use the C++ library of whoever links it.
function(make_programs_portable)
  add_link_options(-static-libstdc++ -static-libgcc -Wl,--gc-sections)
  add_compile_options(-ffunction-sections -fdata-sections)
  add_library(fmt::fmt INTERFACE IMPORTED GLOBAL)
  target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)
  add_library(tomlplusplus::tomlplusplus INTERFACE IMPORTED GLOBAL)
  if(BUILD_SHARED_LIBS)
    add_library(rexam_engine_copy STATIC $<TARGET_OBJECTS:rexam_engine>)
    target_include_directories(rexam_engine_copy INTERFACE
      $<TARGET_PROPERTY:rexam_engine,INTERFACE_INCLUDE_DIRECTORIES>)
    set(engine_of_programs rexam_engine_copy PARENT_SCOPE)
  endif()
  add_notices(libcli11-dev libfmt-dev libhwy-dev libkainjow-mustache-dev libtomlplusplus-dev
              nlohmann-json3-dev)
endfunction()
