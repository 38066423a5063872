find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(ballpoint-cli STATIC ${sources})
ballpoint_batch(ballpoint-cli)
ballpoint_precompile(ballpoint-cli)
target_link_libraries(ballpoint-cli PUBLIC ballpoint-job PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)

if(BALLPOINT_EDITOR)
    # It is only compiled, so that it keeps up with the rest.
    add_library(ballpoint-cli-main OBJECT main.cpp)
    target_link_libraries(ballpoint-cli-main PRIVATE ballpoint-cli)
else()
    add_executable(ballpoint main.cpp)
    target_link_libraries(ballpoint PRIVATE ballpoint-cli)
endif()
