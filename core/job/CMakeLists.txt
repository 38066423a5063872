file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(ballpoint-job STATIC ${sources})
target_link_libraries(ballpoint-job PUBLIC ballpoint-formats)
