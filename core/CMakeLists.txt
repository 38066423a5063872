find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)
find_path(GLPK_INCLUDE_DIR glpk.h REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS base/*.cpp basis/*.cpp shape/*.cpp solve/*.cpp measure/*.cpp fit/*.cpp path/*.cpp
    reduce/*.cpp)
add_library(ballpoint-core STATIC ${sources})
add_library(Ballpoint::Core ALIAS ballpoint-core)
ballpoint_precompile(ballpoint-core)
set_target_properties(ballpoint-core PROPERTIES EXPORT_NAME Core POSITION_INDEPENDENT_CODE ON)
target_compile_features(ballpoint-core PUBLIC cxx_std_20)
target_include_directories(ballpoint-core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
# A project that fetches this one includes <ballpoint/ballpoint.h>, as it would an installed copy.
configure_file(ballpoint.h ${PROJECT_BINARY_DIR}/include/ballpoint/ballpoint.h COPYONLY)
target_include_directories(ballpoint-core INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
target_include_directories(ballpoint-core SYSTEM PRIVATE ${GLPK_INCLUDE_DIR})
target_link_libraries(ballpoint-core PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> ${GLPK_LIBRARY} Threads::Threads)
# Nothing reads errno after sqrt, and keeping it costs a branch in every inner loop. Results are the same.
target_compile_options(ballpoint-core PRIVATE -fno-math-errno -fno-semantic-interposition)
