# Other people's headers take about half of the time that a source needs to compile, so each target parses them once.
# The lint runs without them, and so still finds a missing #include.

# Clang's precompiled headers hold time stamps, which defeat ccache.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
endif()

set(ballpoint_widget_headers <QAction> <QApplication> <QBoxLayout> <QComboBox> <QFutureWatcher> <QKeyEvent> <QLabel>
    <QMainWindow> <QPainter> <QPainterPath> <QPushButton> <QTableView> <QTimer> <QUndoStack> <QWidget>)

# The standard library's common headers, and those that follow the target.
function(ballpoint_precompile target)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <chrono> <cmath> <functional> <map> <memory> <mutex>
        <numbers> <numeric> <optional> <set> <span> <stdexcept> <stop_token> <string> <unordered_map> <variant> <vector>
        ${ARGN})
endfunction()
