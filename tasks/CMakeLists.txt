add_library(ballpoint-tasks STATIC task.cpp task.h)
set_target_properties(ballpoint-tasks PROPERTIES AUTOMOC ON)
target_link_libraries(ballpoint-tasks PUBLIC ballpoint-job Qt6::Core)
