find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(ballpoint-cli STATIC ${sources})
ballpoint_batch(ballpoint-cli)
ballpoint_precompile(ballpoint-cli)
target_link_libraries(ballpoint-cli PUBLIC ballpoint-job PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)

add_executable(ballpoint main.cpp)
target_link_libraries(ballpoint PRIVATE ballpoint-cli)
target_compile_definitions(ballpoint PRIVATE BALLPOINT_HAS_EDITOR=$<IF:$<BOOL:${BALLPOINT_EDITOR}>,true,false>)
