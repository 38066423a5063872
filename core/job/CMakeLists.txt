find_package(nlohmann_json 3.11 REQUIRED)
find_package(cereal REQUIRED)

set(formats ${PROJECT_SOURCE_DIR}/core/formats)
file(GLOB sources CONFIGURE_DEPENDS *.cpp ${PROJECT_SOURCE_DIR}/core/drawing/*.cpp ${formats}/*.cpp ${formats}/json/*.cpp
    ${formats}/svg/*.cpp ${formats}/svg/css/*.cpp ${formats}/dxf/*.cpp ${formats}/table/*.cpp)
ballpoint_add_library(ballpoint-job Job ${sources})
target_link_libraries(ballpoint-job PUBLIC ballpoint-core PRIVATE ${ballpoint_job_dependencies}
    $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:cereal::cereal>)
if(BALLPOINT_CAD)
    file(RELATIVE_PATH folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/ballpoint)
    set_property(SOURCE ${formats}/model_process.cpp PROPERTY COMPILE_DEFINITIONS BALLPOINT_CAD_PROGRAM="ballpoint-cad"
        BALLPOINT_CAD_FOLDER="${folder}" BALLPOINT_PROGRAM_FOLDER="${CMAKE_INSTALL_FULL_BINDIR}")
endif()
