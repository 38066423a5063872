# Headers take most of the time that a source needs to compile or to lint. So each target precompiles the common ones,
# and with CMAKE_UNITY_BUILD the sources of a folder are compiled in batches.

# Clang's precompiled headers hold time stamps, which defeat ccache.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
endif()

set(ballpoint_widget_headers <QAction> <QApplication> <QBoxLayout> <QComboBox> <QKeyEvent> <QLabel>
    <QMainWindow> <QPainter> <QPainterPath> <QPushButton> <QTableView> <QTimer> <QUndoStack> <QWidget>)

set(ballpoint_batches ${CMAKE_UNITY_BUILD})
set(CMAKE_UNITY_BUILD OFF)

# A batch never spans two folders, so a file's own names need only differ from those of its neighbours.
function(ballpoint_batch target)
    set(batch_size 12)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(ABSOLUTE_PATH folder NORMALIZE)
        cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
        string(MAKE_C_IDENTIFIER "${folder}" folder)
        list(LENGTH in_${folder} earlier)
        list(APPEND in_${folder} ${source})
        math(EXPR batch "${earlier} / ${batch_size}")
        # Clang's analyzer looks into included sources only if their batch has this word in its name.
        set_property(SOURCE ${source} PROPERTY UNITY_GROUP UnifiedSource_${folder}_${batch})
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD "${ballpoint_batches}" UNITY_BUILD_MODE GROUP)
endfunction()

# The standard library's common headers, and those that follow the target.
function(ballpoint_precompile target)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <chrono> <cmath> <functional> <map> <memory> <mutex>
        <numbers> <numeric> <optional> <set> <span> <stdexcept> <stop_token> <string> <unordered_map> <variant> <vector>
        ${ARGN})
    if(BALLPOINT_PORTABLE_PRECISION)
        target_precompile_headers(${target} PRIVATE <boost/multiprecision/cpp_bin_float.hpp>)
    endif()
endfunction()
