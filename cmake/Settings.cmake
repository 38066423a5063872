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

# Indices are ints throughout. GCC's -Wconversion leaves signs alone in C++; the last flag makes Clang agree.
add_compile_options(-Wall -Wextra -Wconversion -Wno-sign-conversion)
# Options are filled in by name, and whatever is left out takes its default.
add_compile_options(-Wno-missing-field-initializers)
if(BALLPOINT_WERROR)
    add_compile_options(-Werror)
endif()
