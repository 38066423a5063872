find_package(nlohmann_json 3.11 REQUIRED)
find_package(cereal REQUIRED)

set(folders base/system network drawing formats check job lessons)
list(TRANSFORM folders REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/core/\\1/*.cpp")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folders})
list(FILTER sources EXCLUDE REGEX "/model/opencascade/")
ballpoint_add_library(ballpoint-job Job ${sources})
target_link_libraries(ballpoint-job PUBLIC ballpoint-core PRIVATE ${ballpoint_job_dependencies}
    $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:cereal::cereal>)
file(RELATIVE_PATH folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/ballpoint)
set_property(SOURCE ../base/system/system.cpp PROPERTY COMPILE_DEFINITIONS BALLPOINT_HELPER_FOLDER="${folder}"
    BALLPOINT_PROGRAM_FOLDER="${CMAKE_INSTALL_FULL_BINDIR}")
if(BALLPOINT_CAD)
    set_property(SOURCE ../formats/model/process.cpp PROPERTY COMPILE_DEFINITIONS BALLPOINT_CAD_PROGRAM="ballpoint-cad")
endif()
