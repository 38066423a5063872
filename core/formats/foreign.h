#pragma once

#include <string_view>

namespace ballpoint {

/// Throws InvalidInput, saying what it is and what to do, for a picture or another well-known file that is not read.
void refuseForeignFile(std::string_view bytes);

} // namespace ballpoint
