# What these headers declare keeps working in every later release, so each is named here, and the configuration fails
# if one includes a header that is not.
set(ballpoint_core_headers
    core/ballpoint.h
    core/base/errors.h
    core/base/limits.h
    core/base/point.h
    core/base/version.h
    core/basis/basis.h
    core/basis/dual.h
    core/basis/matrix.h
    core/fit/ends.h
    core/measure/measure.h
    core/path/kinds.h
    core/reduce/jacobi.h
    core/reduce/options.h
    core/reduce/reduce.h
    core/shape/band.h
    core/shape/geometry.h
    core/shape/path.h
    core/shape/shape.h)
set(ballpoint_job_headers
    core/job.h
    core/drawing/format.h
    core/drawing/length.h
    core/drawing/network_report.h)

set(ballpoint_include_dir ${PROJECT_BINARY_DIR}/include)

# Users get copies that include one another as <ballpoint/...>, which no header of their own can hide. The two that
# they include themselves, core/ballpoint.h and core/job.h, lie at the top.
function(ballpoint_publish headers reachable)
    foreach(header IN LISTS headers)
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
        file(READ ${PROJECT_SOURCE_DIR}/${header} text)
        foreach(other IN LISTS reachable)
            string(REGEX REPLACE "^core/([^/]*)$" "\\1" place ${other})
            string(REPLACE "#include \"${other}\"" "#include <ballpoint/${place}>" text "${text}")
        endforeach()
        if(text MATCHES "#include \"([^\"]*)\"")
            message(FATAL_ERROR "${header} is public, but includes ${CMAKE_MATCH_1}, which is not")
        endif()
        string(REGEX REPLACE "^core/([^/]*)$" "\\1" place ${header})
        file(CONFIGURE OUTPUT ${ballpoint_include_dir}/ballpoint/${place} CONTENT "@text@" @ONLY)
        list(APPEND ballpoint_published ${place})
    endforeach()
    return(PROPAGATE ballpoint_published)
endfunction()

set(ballpoint_published "")
ballpoint_publish("${ballpoint_core_headers}" "${ballpoint_core_headers}")
if(BALLPOINT_JOB)
    ballpoint_publish("${ballpoint_job_headers}" "${ballpoint_core_headers};${ballpoint_job_headers}")
endif()
