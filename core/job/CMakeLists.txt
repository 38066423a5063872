find_path(CLIPPER_INCLUDE_DIR polyclipping/clipper.hpp REQUIRED)
find_library(CLIPPER_LIBRARY polyclipping REQUIRED)
find_path(GMP_INCLUDE_DIR gmpxx.h REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(ballpoint-job STATIC ${sources})
target_include_directories(ballpoint-job SYSTEM PRIVATE ${CLIPPER_INCLUDE_DIR} ${GMP_INCLUDE_DIR})
target_link_libraries(ballpoint-job PUBLIC ballpoint-formats PRIVATE ${CLIPPER_LIBRARY} ${GMP_LIBRARY})
