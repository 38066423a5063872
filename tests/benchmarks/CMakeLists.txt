find_package(benchmark REQUIRED)
find_library(SISL_LIBRARY sisl REQUIRED)

link_cad_program()
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(ballpoint-benchmarks ${sources})
ballpoint_precompile(ballpoint-benchmarks)
target_link_libraries(ballpoint-benchmarks PRIVATE ballpoint-test-driver ballpoint-test-support ballpoint-test-solids
    ballpoint-cad-code TKShHealing benchmark::benchmark ${SISL_LIBRARY})
add_dependencies(ballpoint-benchmarks ballpoint-cad)
