# A project in C alone. It links an installed rexam, or with -DREXAM_SOURCE=FOLDER builds it.
cmake_minimum_required(VERSION 3.25)
project(c_example LANGUAGES C)

if(REXAM_SOURCE)
  add_subdirectory(${REXAM_SOURCE} rexam)
else()
  find_package(rexam 0.1 REQUIRED)
endif()

add_executable(dates ../dates.c)
target_link_libraries(dates PRIVATE rexam::engine)
