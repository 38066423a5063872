#pragma once

// The release that these headers belong to. The build reads its version from here.

#define BALLPOINT_VERSION_MAJOR 0
#define BALLPOINT_VERSION_MINOR 2
#define BALLPOINT_VERSION_PATCH 0

#define BALLPOINT_QUOTED(text) #text
#define BALLPOINT_DOTTED(first, second, third)                                                                         \
    BALLPOINT_QUOTED(first) "." BALLPOINT_QUOTED(second) "." BALLPOINT_QUOTED(third)

/// As text, such as "1.2.3".
#define BALLPOINT_VERSION BALLPOINT_DOTTED(BALLPOINT_VERSION_MAJOR, BALLPOINT_VERSION_MINOR, BALLPOINT_VERSION_PATCH)
/// As one number for #if, such as 10203.
#define BALLPOINT_VERSION_NUMBER                                                                                       \
    (BALLPOINT_VERSION_MAJOR * 10000 + BALLPOINT_VERSION_MINOR * 100 + BALLPOINT_VERSION_PATCH)
