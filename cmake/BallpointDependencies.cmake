# What the libraries link to. The build and the installed package both find it here, so that the package holds no path
# from the machine that built it. The argument of each macro is REQUIRED or nothing.

# For a library that comes with no CMake package. It defines Ballpoint::<name> if both files are found.
function(ballpoint_find_library name library header)
    find_library(${name}_LIBRARY ${library} ${ARGN})
    find_path(${name}_INCLUDE_DIR ${header} ${ARGN})
    if(${name}_LIBRARY AND ${name}_INCLUDE_DIR AND NOT TARGET Ballpoint::${name})
        add_library(Ballpoint::${name} UNKNOWN IMPORTED)
        set_target_properties(Ballpoint::${name} PROPERTIES IMPORTED_LOCATION ${${name}_LIBRARY}
            INTERFACE_INCLUDE_DIRECTORIES ${${name}_INCLUDE_DIR})
    endif()
endfunction()

set(ballpoint_core_dependencies Threads::Threads Ballpoint::GLPK)
macro(ballpoint_find_core_dependencies)
    find_package(Threads QUIET ${ARGN})
    ballpoint_find_library(GLPK glpk glpk.h ${ARGN})
endmacro()

set(ballpoint_job_dependencies EXPAT::EXPAT ICU::uc ZLIB::ZLIB Ballpoint::CLIPPER Ballpoint::GMP)
macro(ballpoint_find_job_dependencies)
    find_package(EXPAT 2.4 QUIET ${ARGN})
    find_package(ICU QUIET ${ARGN} COMPONENTS uc)
    find_package(ZLIB QUIET ${ARGN})
    ballpoint_find_library(CLIPPER polyclipping polyclipping/clipper.hpp ${ARGN})
    ballpoint_find_library(GMP gmp gmpxx.h ${ARGN})
endmacro()
