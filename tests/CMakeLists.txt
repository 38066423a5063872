find_package(Qt6 REQUIRED COMPONENTS Test)

add_library(ballpoint-test-support STATIC support/files.cpp support/outlines.cpp support/path_rules.cpp
    support/printing.cpp support/random_shapes.cpp support/reference.cpp)
target_link_libraries(ballpoint-test-support PUBLIC ballpoint-job)
target_compile_definitions(ballpoint-test-support PUBLIC BALLPOINT_SOURCE="${PROJECT_SOURCE_DIR}"
    BALLPOINT_HAS_CAD=$<IF:$<BOOL:${BALLPOINT_CAD}>,true,false>)

# A program looks for OpenCASCADE's beside itself.
function(link_cad_program)
    file(CREATE_LINK ${PROJECT_BINARY_DIR}/ballpoint-cad ${CMAKE_CURRENT_BINARY_DIR}/ballpoint-cad SYMBOLIC)
endfunction()
link_cad_program()

# One program for each *_test.cpp in a folder, linked with the libraries that follow.
function(add_tests_in folder)
    file(GLOB files CONFIGURE_DEPENDS ${folder}/*_test.cpp)
    set(headers <QTest>)
    if(folder STREQUAL app)
        list(APPEND headers ${ballpoint_widget_headers})
    endif()
    set(first "")
    foreach(file IN LISTS files)
        cmake_path(GET file STEM name)
        add_executable(${name} ${file})
        set_target_properties(${name} PROPERTIES AUTOMOC ON)
        target_link_libraries(${name} PRIVATE ballpoint-test-support Qt6::Test ${ARGN})
        if(first)
            target_precompile_headers(${name} REUSE_FROM ${first})
        else()
            set(first ${name})
            ballpoint_precompile(${name} ${headers})
        endif()
        if(BALLPOINT_CAD AND NOT folder STREQUAL core)
            add_dependencies(${name} ballpoint-cad)
        endif()
        add_test(NAME ${folder}/${name} COMMAND ${name})
        set_tests_properties(${folder}/${name} PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=offscreen TIMEOUT 900)
    endforeach()
endfunction()

add_tests_in(core)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
target_link_libraries(solve_test PRIVATE Eigen3::Eigen ${GLPK_LIBRARY})
target_link_libraries(pins_test PRIVATE Eigen3::Eigen)
add_tests_in(formats)
add_tests_in(job)
set_tests_properties(formats/samples_test PROPERTIES SKIP_REGULAR_EXPRESSION "SKIP   :")

add_library(ballpoint-test-driver STATIC support/driver.cpp)
target_link_libraries(ballpoint-test-driver PUBLIC ballpoint-app Qt6::Test)
add_tests_in(app ballpoint-test-driver)
foreach(name command_line_test export_test model_job_test)
    target_compile_definitions(${name} PRIVATE BALLPOINT_PROGRAM="$<TARGET_FILE:ballpoint>")
    add_dependencies(${name} ballpoint)
endforeach()

if(BALLPOINT_CAD)
    add_library(ballpoint-test-solids STATIC support/solids.cpp)
    target_link_libraries(ballpoint-test-solids PUBLIC ballpoint-cad-code ballpoint-test-support)
    add_tests_in(model ballpoint-test-solids TKBO TKOffset TKPrim)
endif()

add_test(NAME layers COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/layers.cmake)

# These build other programs against this one, which a sanitizer's flags would not reach.
if(NOT BALLPOINT_SANITIZED)
    foreach(way installed fetched)
        add_test(NAME package/${way} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/package/${way} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
        set_tests_properties(package/${way} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
    endforeach()
endif()

# The program that those two build, compiled here too so that the lint sees it.
add_library(package-consumer OBJECT package/main.cpp)
target_link_libraries(package-consumer PRIVATE Ballpoint::Core)
