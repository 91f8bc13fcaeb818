# A project whose patterns are compiled as it is built:  cmake -B build -DCMAKE_PREFIX_PATH=PREFIX
cmake_minimum_required(VERSION 3.25)
project(patterns_example LANGUAGES CXX)

if(REXAM_SOURCE)
  add_subdirectory(${REXAM_SOURCE} rexam)
elseif(NOT TARGET rexam::engine)
  find_package(rexam 0.1 REQUIRED)
endif()

add_executable(log_reader log_reader.cpp)
rexam_add_patterns(log_reader HEADER patterns.hpp DIALECT pcre2
  PATTERN logs::date [=[(?<year>\d{4})-(\d\d)]=]
  PATTERN logs::level [=[\b(?:warning|error)\b]=] FLAGS i DIALECT go)
