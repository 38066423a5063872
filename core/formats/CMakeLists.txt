find_package(nlohmann_json 3.11 REQUIRED)
find_package(EXPAT 2.4 REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS ../drawing/*.cpp *.cpp json/*.cpp svg/*.cpp dxf/*.cpp table/*.cpp)
add_library(ballpoint-formats STATIC ${sources})
set_target_properties(ballpoint-formats PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(ballpoint-formats PUBLIC ballpoint-core PRIVATE nlohmann_json::nlohmann_json EXPAT::EXPAT ZLIB::ZLIB
    ${CMAKE_DL_LIBS})
