# Fails if a folder includes a header that its place in the architecture forbids.
set(layers core/base core/basis core/shape core/solve core/measure core/fit core/path core/reduce core/drawing
    core/formats core/job widgets app/document app/actions app/window app/cli)

# Every file under `folder` whose path does not match `exempt` must have no #include that matches `pattern`.
function(forbid folder pattern exempt why)
    file(GLOB_RECURSE files ${SOURCE}/${folder}/*.h ${SOURCE}/${folder}/*.cpp)
    if(NOT files)
        message(SEND_ERROR "${folder} holds no code")
    endif()
    list(FILTER files EXCLUDE REGEX "${exempt}")
    foreach(file IN LISTS files)
        file(STRINGS ${file} lines REGEX "^#include (${pattern})")
        foreach(line IN LISTS lines)
            message(SEND_ERROR "${file} must not ${line}: ${why}")
        endforeach()
    endforeach()
endfunction()

set(above ${layers} tests)
foreach(layer IN LISTS layers)
    list(POP_FRONT above)
    list(JOIN above "|" pattern)
    forbid(${layer} "\"(${pattern})/" "^$" "a folder uses only those below it")
endforeach()

file(GLOB folders LIST_DIRECTORIES true RELATIVE ${SOURCE} ${SOURCE}/core/* ${SOURCE}/app/*)
foreach(folder IN LISTS folders)
    list(FIND layers ${folder} place)
    if(IS_DIRECTORY ${SOURCE}/${folder} AND place EQUAL -1)
        message(SEND_ERROR "${folder} has no place among the layers")
    endif()
endforeach()

forbid(core "<Q|\"app/" "^$" "the core has no Qt")
forbid(core ".*\\.hxx>|\"core/formats/model/" "/core/formats/model/" "OpenCASCADE stays in a program of its own")
forbid(widgets "\"app/" "^$" "widgets do not know the document")
forbid(widgets "\"core/(solve|fit)/|\"core/job/(job|fitting)\\.h|\"core/formats/([a-z]+/|files|codecs)" "^$"
    "widgets show values, and neither fit, read nor write")
forbid(app/document "\"widgets/|<Q(Widget|Application|Action|Dialog|Label|MainWindow|Menu|MessageBox|Painter)>" "^$"
    "the document includes no widget")
forbid(app "\"core/(solve|fit)/|\"core/job/fitting\\.h" "^$" "the application reduces through core/job")
foreach(folder app widgets)
    forbid(${folder} "<(thread|future)>" "^$" "background work runs on Qt's thread pool")
endforeach()
