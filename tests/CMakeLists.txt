find_package(Qt6 REQUIRED COMPONENTS Test)

add_library(ballpoint-test-support STATIC support/files.cpp support/outlines.cpp support/path_rules.cpp
    support/printing.cpp support/random_shapes.cpp support/reference.cpp support/suite.cpp)
ballpoint_batch(ballpoint-test-support)
target_link_libraries(ballpoint-test-support PUBLIC ballpoint-job Qt6::Test)
add_library(ballpoint-test-main OBJECT support/main.cpp)
target_link_libraries(ballpoint-test-main PUBLIC ballpoint-test-support)
target_compile_definitions(ballpoint-test-support PUBLIC BALLPOINT_SOURCE="${PROJECT_SOURCE_DIR}"
    BALLPOINT_HAS_CAD=$<IF:$<BOOL:${BALLPOINT_CAD}>,true,false>)

# A program looks for OpenCASCADE's beside itself.
function(link_cad_program)
    file(CREATE_LINK ${PROJECT_BINARY_DIR}/ballpoint-cad ${CMAKE_CURRENT_BINARY_DIR}/ballpoint-cad SYMBOLIC)
endfunction()
link_cad_program()

# Only against a hang. Qt Test has a shorter limit of its own, which honest work exceeds under the thread sanitizer.
set(hang_seconds 900)
set(qt_test_properties TIMEOUT ${hang_seconds}
    ENVIRONMENT "QT_QPA_PLATFORM=offscreen\;QTEST_FUNCTION_TIMEOUT=${hang_seconds}000")

# One program for a folder, linked with the libraries that follow, and one test for each *_test.cpp in it.
function(add_tests_in folder)
    file(GLOB files CONFIGURE_DEPENDS ${folder}/*.cpp)
    set(program ballpoint-${folder}-tests)
    add_executable(${program} ${files})
    ballpoint_batch(${program})
    set_target_properties(${program} PROPERTIES AUTOMOC ON)
    # A test's own code runs once, so compiling it takes far longer than running it.
    target_compile_options(${program} PRIVATE -O0)
    target_link_libraries(${program} PRIVATE ballpoint-test-support ${ARGN})
    if(BALLPOINT_CAD)
        add_dependencies(${program} ballpoint-cad)
    endif()
    list(FILTER files INCLUDE REGEX "_test\\.cpp$")
    foreach(file IN LISTS files)
        cmake_path(GET file STEM name)
        add_test(NAME ${folder}/${name} COMMAND ${program} ${name})
        set_tests_properties(${folder}/${name} PROPERTIES ${qt_test_properties})
    endforeach()
endfunction()

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
add_tests_in(core ballpoint-test-main Eigen3::Eigen Ballpoint::GLPK)
add_tests_in(formats ballpoint-test-main)
add_tests_in(job ballpoint-test-main)
set_tests_properties(formats/samples_test PROPERTIES SKIP_REGULAR_EXPRESSION "SKIP   :")

add_library(ballpoint-test-driver STATIC support/driver.cpp support/program.cpp)
target_link_libraries(ballpoint-test-driver PUBLIC ballpoint-app Qt6::Test)
target_compile_definitions(ballpoint-test-driver PRIVATE BALLPOINT_PROGRAM="$<TARGET_FILE:ballpoint>")
add_dependencies(ballpoint-test-driver ballpoint)
add_tests_in(app ballpoint-test-driver)

if(BALLPOINT_CAD)
    add_library(ballpoint-test-solids STATIC support/solids.cpp)
    target_link_libraries(ballpoint-test-solids PUBLIC ballpoint-cad-code ballpoint-test-support)
    add_tests_in(model ballpoint-test-main ballpoint-test-solids TKBO TKOffset TKPrim)

    add_executable(ballpoint-pictures pictures/main.cpp)
    target_link_libraries(ballpoint-pictures PRIVATE ballpoint-test-driver ballpoint-test-support)
    add_test(NAME pictures COMMAND ballpoint-pictures ${CMAKE_CURRENT_BINARY_DIR}/pictures)
    set_tests_properties(pictures PROPERTIES ${qt_test_properties})
endif()

add_test(NAME layers COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/layers.cmake)

# It builds other programs against this one, which a sanitizer's flags would not reach.
if(NOT BALLPOINT_SANITIZED)
    add_test(NAME package/installed COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/package/installed ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
    set_tests_properties(package/installed PROPERTIES TIMEOUT ${hang_seconds} COST 100)
endif()

# The program that the package tests build, compiled here too so that the lint sees it.
add_library(package-consumer OBJECT package/main.cpp)
target_link_libraries(package-consumer PRIVATE Ballpoint::Core)
set_target_properties(package-consumer PROPERTIES INCLUDE_DIRECTORIES "")
