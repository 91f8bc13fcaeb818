# A project in C alone that links an installed rexam:  cmake -B build -DCMAKE_PREFIX_PATH=PREFIX
cmake_minimum_required(VERSION 3.25)
project(c_example LANGUAGES C)

add_executable(dates ../dates.c)

find_package(rexam 0.1 REQUIRED)
target_link_libraries(dates PRIVATE rexam::engine)
