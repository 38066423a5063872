#include "core/base/precision.h"

#include <cmath>

namespace ballpoint {

Wide squareRoot(const Wide& value) {
    using std::sqrt;
    return sqrt(value);
}

} // namespace ballpoint
