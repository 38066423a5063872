find_package(nlohmann_json 3.11 REQUIRED)
find_package(EXPAT 2.4 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(cereal REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS ../drawing/*.cpp *.cpp json/*.cpp svg/*.cpp dxf/*.cpp table/*.cpp)
add_library(ballpoint-formats STATIC ${sources})
ballpoint_precompile(ballpoint-formats)
set_target_properties(ballpoint-formats PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(ballpoint-formats PUBLIC ballpoint-core PRIVATE nlohmann_json::nlohmann_json EXPAT::EXPAT ZLIB::ZLIB
    cereal::cereal)
set_source_files_properties(model_messages.cpp PROPERTIES COMPILE_DEFINITIONS BALLPOINT_VERSION="${PROJECT_VERSION}")
if(BALLPOINT_CAD)
    file(RELATIVE_PATH folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/ballpoint)
    set_source_files_properties(model_process.cpp PROPERTIES
        COMPILE_DEFINITIONS "BALLPOINT_CAD_PROGRAM=\"ballpoint-cad\";BALLPOINT_CAD_FOLDER=\"${folder}\"")
endif()
