# A project that links an installed rexam:  cmake -B build -DCMAKE_PREFIX_PATH=PREFIX
cmake_minimum_required(VERSION 3.25)
project(installed_example LANGUAGES CXX)

add_executable(tour ../tour.cpp)

find_package(rexam 0.1 REQUIRED)
target_link_libraries(tour PRIVATE rexam::engine)
