#include "core/path/as_path.h"

#include "core/base/errors.h"
#include "core/path/nodes.h"
#include "core/path/segment.h"

namespace ballpoint {

MarkedShape asPath(const Shape& curve) {
    std::vector<Piece> pieces = piecesOf(curve);
    weld(pieces);
    MarkedShape path{shapeThrough(pieces)};
    path.marks = marksOf(path.shape, {});
    if (path.marks.empty() || !nodePathOf(path.shape, path.marks, Closing::Loop))
        throw InvalidInput("only a plane curve of lines, arcs and cubics can become a path as it is; reduce it to a "
                           "path, and then replace the original");
    return path;
}

} // namespace ballpoint
