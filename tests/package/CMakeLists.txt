cmake_minimum_required(VERSION 3.25)
project(Consumer CXX)

if(REPOSITORY)
    include(FetchContent)
    FetchContent_Declare(Ballpoint GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${COMMIT})
    FetchContent_MakeAvailable(Ballpoint)
elseif(EXAMPLES)
    find_package(Ballpoint 0.2 REQUIRED COMPONENTS Job)
else()
    find_package(Ballpoint 0.2 REQUIRED)
endif()

# A header of the user's own, with the path of one of Ballpoint's.
file(WRITE ${PROJECT_BINARY_DIR}/own/core/base/point.h "#error This is the own header of the user.\n")
include_directories(${PROJECT_BINARY_DIR}/own)

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE Ballpoint::Core)

# The folder of the programs that were cut out of docs/library.md.
if(EXAMPLES)
    file(GLOB files ${EXAMPLES}/*.cpp)
    foreach(file IN LISTS files)
        cmake_path(GET file STEM name)
        add_executable(${name} ${file})
        target_compile_options(${name} PRIVATE -Wall -Werror)
        target_link_libraries(${name} PRIVATE Ballpoint::Job)
    endforeach()
endif()
