# A project that builds the engine from source:  cmake -B build -DREXAM_URL=URL
cmake_minimum_required(VERSION 3.25)
project(fetched_example LANGUAGES CXX)

find_package(Threads REQUIRED)
add_executable(threads ../threads.cpp)
target_link_libraries(threads PRIVATE Threads::Threads)

include(FetchContent)
FetchContent_Declare(rexam GIT_REPOSITORY ${REXAM_URL} GIT_TAG main)
FetchContent_MakeAvailable(rexam)
target_link_libraries(threads PRIVATE rexam::engine)
