# Finds the engines that are linked in. CMAKE_PREFIX_PATH points at other builds of them.

find_package(PkgConfig REQUIRED)
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET GLOBAL re2)
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET GLOBAL libpcre2-8)
find_package(Boost REQUIRED CONFIG COMPONENTS regex)
find_package(ICU REQUIRED COMPONENTS uc i18n data)
link_statically(PkgConfig::RE2 re2 NOTICE libre2-dev)
link_statically(PkgConfig::PCRE2 pcre2-8 NOTICE libpcre2-dev)
link_statically(Boost::regex boost_regex NOTICE libboost-regex${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR}-dev)
link_statically(ICU::i18n icui18n)
link_statically(ICU::uc icuuc)
link_statically(ICU::data icudata NOTICE libicu-dev)

set(REXAM_PEER_OPTIONS "" CACHE STRING "Compiler options for the code that includes these engines")

# RE2 has no call that gives its release, and its pkg-config file has only the number of its ABI.
# So this asks whatever installed it.
set(REXAM_RE2_VERSION "" CACHE STRING "RE2's release, such as 2025-11-05 (default: find it out)")
if(NOT REXAM_RE2_VERSION)
  if(RE2_INCLUDEDIR STREQUAL "/usr/include")
    set(installed "")
    foreach(query "dpkg-query;--show;libre2-dev" "rpm;-q;re2-devel" "pacman;-Q;re2"
                  "apk;info;-ev;re2-dev")
      execute_process(COMMAND ${query} OUTPUT_VARIABLE package ERROR_QUIET)
      string(APPEND installed "${package}")
    endforeach()
  else()
    # conda keeps a file for each package, and Homebrew, Nix and Spack a folder.
    file(GLOB records RELATIVE ${RE2_INCLUDEDIR} ${RE2_INCLUDEDIR}/../conda-meta/re2-*.json)
    file(REAL_PATH ${RE2_INCLUDEDIR}/re2 headers)
    set(installed "${records} ${headers}")
  endif()
  set(REXAM_RE2_VERSION unknown)
  if(installed MATCHES "re2[-:_a-z0-9]*[-/\t ]([0-9]:)?(20[0-9][0-9][-.]?[01][0-9][-.]?[0-3][0-9])")
    string(REPLACE "." "-" REXAM_RE2_VERSION ${CMAKE_MATCH_2})
  endif()
endif()
