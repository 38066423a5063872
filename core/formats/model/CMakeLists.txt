find_package(OpenCASCADE REQUIRED)
if(OpenCASCADE_VERSION VERSION_GREATER_EQUAL 7.8)
    set(exchange TKDESTEP TKDEIGES)
else()
    set(exchange TKSTEP TKIGES TKXDESTEP TKXDEIGES)
endif()

# The module is what the program loads. Tests and benchmarks link the same code directly.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(ballpoint-cad-code OBJECT ${sources})
set_target_properties(ballpoint-cad-code PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_include_directories(ballpoint-cad-code SYSTEM PUBLIC ${OpenCASCADE_INCLUDE_DIR})
target_compile_definitions(ballpoint-cad-code PUBLIC OCC_CONVERT_SIGNALS BALLPOINT_CAD)
target_link_libraries(ballpoint-cad-code PUBLIC ballpoint-formats
    TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKTopAlgo TKMesh TKCDF TKLCAF TKXCAF TKXSBase ${exchange})

add_library(ballpoint-cad MODULE)
target_link_libraries(ballpoint-cad PRIVATE ballpoint-cad-code)
set_target_properties(ballpoint-cad PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(ballpoint-formats PRIVATE BALLPOINT_CAD_MODULE="libballpoint-cad.so")
