find_package(QCustomPlotQt6 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(ballpoint-widgets STATIC ${sources})
ballpoint_batch(ballpoint-widgets)
ballpoint_precompile(ballpoint-widgets ${ballpoint_widget_headers})
set_target_properties(ballpoint-widgets PROPERTIES AUTOMOC ON)
target_link_libraries(ballpoint-widgets PUBLIC ballpoint-job Qt6::Widgets PRIVATE Qt6::Svg Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6)
