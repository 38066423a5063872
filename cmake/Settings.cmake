set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
    endif()
    find_program(CCACHE ccache)
    if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
        # Without these two, ccache caches nothing that uses a precompiled header.
        set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
    endif()
endif()

# The project's own code names headers from here. Users of the libraries see only the public ones.
include_directories(${PROJECT_SOURCE_DIR})

# Indices are ints throughout. GCC's -Wconversion leaves signs alone in C++; the last flag makes Clang agree.
add_compile_options(-Wall -Wextra -Wconversion -Wno-sign-conversion)
# Options are filled in by name, and whatever is left out takes its default.
add_compile_options(-Wno-missing-field-initializers)
if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # This warning is for headers, and GCC takes every source in a batch for one.
    add_compile_options(-Wno-subobject-linkage)
endif()
if(BALLPOINT_WERROR)
    add_compile_options(-Werror)
endif()

# This header does not compile where the compiler lacks wide types of its own.
include(CheckCXXSourceCompiles)
check_cxx_source_compiles("#include \"${PROJECT_SOURCE_DIR}/core/base/precision.h\"\nint main() {}" BALLPOINT_HAS_WIDE_TYPES)
cmake_dependent_option(BALLPOINT_PORTABLE_PRECISION "Take wide numbers from Boost, not from the compiler" OFF
    BALLPOINT_HAS_WIDE_TYPES ON)
if(BALLPOINT_PORTABLE_PRECISION)
    find_path(BOOST_INCLUDE_DIR boost/multiprecision/cpp_bin_float.hpp REQUIRED)
    include_directories(SYSTEM ${BOOST_INCLUDE_DIR})
    add_compile_definitions(BALLPOINT_PORTABLE_PRECISION)
endif()

# One of the two libraries that are installed, static or shared as BUILD_SHARED_LIBS says.
function(ballpoint_add_library target component)
    add_library(${target} ${ARGN})
    add_library(Ballpoint::${component} ALIAS ${target})
    ballpoint_precompile(${target})
    ballpoint_batch(${target})
    # Programs keep compiling, but structs gain fields, so each minor release has a binary interface of its own.
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${component} POSITION_INDEPENDENT_CODE ON
        VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
endfunction()
