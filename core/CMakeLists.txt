find_package(Eigen3 3.4 REQUIRED NO_MODULE)

file(GLOB sources CONFIGURE_DEPENDS base/*.cpp basis/*.cpp shape/*.cpp path/*.cpp solve/*.cpp measure/*.cpp fit/*.cpp
    fit/*/*.cpp reduce/*.cpp)
ballpoint_add_library(ballpoint-core Core ${sources})
target_compile_features(ballpoint-core PUBLIC cxx_std_20)
target_link_libraries(ballpoint-core PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> ${ballpoint_core_dependencies})
# Nothing reads errno after sqrt, and keeping it costs a branch in every inner loop. Results are the same.
target_compile_options(ballpoint-core PRIVATE -fno-math-errno -fno-semantic-interposition)

# A project that fetches this one includes <ballpoint/ballpoint.h>, as it would an installed copy.
target_include_directories(ballpoint-core INTERFACE $<BUILD_INTERFACE:${ballpoint_include_dir}>)
