#include "core/formats/model/opencascade/topology.h"

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>

namespace ballpoint::cad {

std::vector<TopoDS_Shape> placedIn(const TopoDS_Shape& whole, TopAbs_ShapeEnum type) {
    TopTools_IndexedMapOfShape map;
    TopExp::MapShapes(whole, type, map);
    return {map.cbegin(), map.cend()};
}

std::vector<TopoDS_Shape> storedIn(const TopoDS_Shape& whole, TopAbs_ShapeEnum type) {
    std::vector<TopoDS_Shape> shapes;
    StoredSet seen;
    for (TopExp_Explorer each(whole, type); each.More(); each.Next())
        if (seen.insert(storedOf(each.Current())).second)
            shapes.push_back(each.Current().Located({}).Oriented(TopAbs_FORWARD));
    return shapes;
}

std::vector<TopoDS_Shape> leavesOf(const TopoDS_Shape& whole) {
    std::vector<TopoDS_Shape> leaves = placedIn(whole, TopAbs_FACE);
    for (TopExp_Explorer each(whole, TopAbs_EDGE, TopAbs_FACE); each.More(); each.Next())
        leaves.push_back(each.Current());
    return leaves;
}

std::vector<TopoDS_Shape> bodiesOf(const TopoDS_Shape& whole) {
    if (whole.ShapeType() > TopAbs_COMPSOLID)
        return {whole};
    std::vector<TopoDS_Shape> bodies;
    for (TopoDS_Iterator each(whole); each.More(); each.Next())
        std::ranges::move(bodiesOf(each.Value()), std::back_inserter(bodies));
    return bodies;
}

bool holdsGeometry(const TopoDS_Shape& whole) {
    return !bodiesOf(whole).empty();
}

double sizeOf(const TopoDS_Shape& whole) {
    Bnd_Box box;
    BRepBndLib::Add(whole, box, false);
    return box.IsVoid() || box.IsOpen() ? 1 : std::sqrt(box.SquareExtent());
}

double scaleOf(const TopoDS_Shape& placed) {
    return std::abs(placed.Location().Transformation().ScaleFactor());
}

} // namespace ballpoint::cad
