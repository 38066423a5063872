find_package(OpenCASCADE REQUIRED)
if(OpenCASCADE_VERSION VERSION_GREATER_EQUAL 7.8)
    set(exchange TKDESTEP TKDEIGES)
else()
    set(exchange TKSTEP TKSTEPBase TKSTEPAttr TKIGES TKXDESTEP TKXDEIGES)
endif()

# Ballpoint runs this as a program of its own. Tests and benchmarks also link the code directly.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(ballpoint-cad-code STATIC ${sources})
ballpoint_batch(ballpoint-cad-code)
ballpoint_precompile(ballpoint-cad-code)
target_include_directories(ballpoint-cad-code SYSTEM PUBLIC ${OpenCASCADE_INCLUDE_DIR})
target_compile_definitions(ballpoint-cad-code PUBLIC OCC_CONVERT_SIGNALS)
target_link_libraries(ballpoint-cad-code PUBLIC ballpoint-job
    TKernel TKMath TKG2d TKG3d TKGeomBase TKGeomAlgo TKBRep TKTopAlgo TKShHealing TKMesh TKCDF TKLCAF TKXCAF TKXSBase
    ${exchange})

add_executable(ballpoint-cad main.cpp)
target_link_libraries(ballpoint-cad PRIVATE ballpoint-cad-code)
set_target_properties(ballpoint-cad PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
