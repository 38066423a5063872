file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp *.h)
list(FILTER sources EXCLUDE REGEX "^(main\\.cpp$|cli/)")
add_library(ballpoint-app STATIC ${sources})
ballpoint_batch(ballpoint-app)
ballpoint_precompile(ballpoint-app ${ballpoint_widget_headers})
set_target_properties(ballpoint-app PROPERTIES AUTOMOC ON)
target_link_libraries(ballpoint-app PUBLIC ballpoint-widgets ballpoint-cli)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB files CONFIGURE_DEPENDS ${resources}/icons/*.svg ${resources}/examples/*.ballpoint)
qt_add_resources(ballpoint-app resources PREFIX / BASE ${resources} FILES ${files})

add_executable(ballpoint main.cpp)
target_link_libraries(ballpoint PRIVATE ballpoint-app)
