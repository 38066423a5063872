find_package(CLI11 2.1 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(ballpoint-app STATIC ${sources})
ballpoint_precompile(ballpoint-app ${ballpoint_widget_headers})
set_target_properties(ballpoint-app PROPERTIES AUTOMOC ON)
target_link_libraries(ballpoint-app PUBLIC ballpoint-widgets PRIVATE CLI11::CLI11)
target_compile_definitions(ballpoint-app PRIVATE BALLPOINT_VERSION="${PROJECT_VERSION}")

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB files CONFIGURE_DEPENDS ${resources}/icons/*.svg ${resources}/examples/*.ballpoint)
qt_add_resources(ballpoint-app resources PREFIX / BASE ${resources} FILES ${files})

add_executable(ballpoint main.cpp)
set_target_properties(ballpoint PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(ballpoint PRIVATE ballpoint-app)
