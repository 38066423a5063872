cmake_minimum_required(VERSION 3.25)
project(Consumer CXX)

if(REPOSITORY)
    include(FetchContent)
    FetchContent_Declare(Ballpoint GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${COMMIT})
    FetchContent_MakeAvailable(Ballpoint)
else()
    find_package(Ballpoint REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE Ballpoint::Core)
