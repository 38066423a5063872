#include "core/base/support.h"
#include "core/base/text.h"
#include "core/drawing/rows.h"
#include "core/formats/codecs.h"
#include "core/formats/table/columns.h"
#include "core/formats/table/errors.h"
#include "core/measure/profile.h"
#include "core/shape/access.h"
#include "core/shape/fields.h"
#include "core/shape/path_spans.h"

#include <set>

namespace ballpoint {
namespace {

using table::Role;
using Cells = std::map<Role, std::string>;

Cells cellsOf(const Shape& shape, int index) {
    Cells cells;
    const auto put = [&](Role role, double value) { cells[role] = exactText(value); };
    for (const Field field : fieldsOf(shape))
        put(table::roleOf(field), numberOf(shape, index, field));
    const Extent size = netSizeOf(shape), place{index / size.v, index % size.v};
    for (int direction = 0; direction < 2; ++direction) {
        if (const auto* knots = storedKnotsOf(shape, direction)) {
            const int degree = degreeOf(shape)[direction];
            put(table::knotRoles[direction].degree, degree);
            put(table::knotRoles[direction].first, (*knots)[place[direction]]);
            put(table::knotRoles[direction].last, (*knots)[place[direction] + degree + 1]);
        }
    }
    if (size.v > 1)
        cells[Role::Row] = std::to_string(place.u);
    else if (size.u >= fewestAmbiguousRows)
        put(Role::Degree, degreeOf(shape).u); // which says that the rows are control points
    if (const Basis* basis = basisOf(shape); basis && basis->family != Family::Bezier) {
        cells[Role::Basis] = nameOf(basis->family);
        if (hasPosition(basis->family))
            put(Role::Position, basis->position);
    }
    return cells;
}

} // namespace

Written writeTable(const Drawing& drawing, char separator) {
    std::set<Role> roles;
    for (const Entry& entry : drawing.entries) {
        for (const auto& cell : cellsOf(inControlForm(entry.shape), 0))
            roles.insert(cell.first);
        if (drawing.entries.size() > 1 || !entry.name.empty())
            roles.insert({Role::Shape, Role::Name});
    }
    if (roles.empty())
        roles = {Role::X, Role::Y};
    Written written;
    const auto addRow = [&](auto cellFor) {
        for (const Role role : roles)
            (written.bytes += cellFor(role)) += role == *roles.rbegin() ? '\n' : separator;
    };
    addRow([](Role role) { return nameOf(role); });
    for (int index = 0; index < count(drawing.entries); ++index) {
        const std::string& name = drawing.entries[index].name;
        const Shape shape = inControlForm(drawing.entries[index].shape);
        for (int k = 0; k < pointCount(shape); ++k) {
            Cells cells = cellsOf(shape, k);
            cells.insert({{Role::Shape, std::to_string(index + 1)}, {Role::Name, table::textCell(name)}});
            addRow([&](Role role) { return cells[role]; });
        }
    }
    return written;
}

std::string errorTableHeader() {
    return "shape,name,t,v,x,y,z,result_x,result_y,result_z,distance\n";
}

std::string errorTableRows(int number, std::string_view name, const Shape& original, const Shape& result,
                           const Pairing& pairing) {
    std::string text;
    const ErrorProfile profile = sampleErrors(original, result, pairing);
    for (const ErrorSample& sample : profile.samples) {
        text += std::to_string(number) + ',' + table::textCell(name) + ',' + exactText(sample.t) + ',' +
                (profile.size.v > 1 ? exactText(sample.v) : "");
        for (const Point point : {sample.original, sample.result})
            for (int axis = 0; axis < 3; ++axis)
                text += ',' + exactText(point[axis]);
        text += ',' + exactText(sample.distance()) + '\n';
    }
    return text;
}

} // namespace ballpoint
