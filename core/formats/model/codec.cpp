#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"
#include "core/formats/model/geometry.h"
#include "core/formats/model/parts.h"
#include "core/formats/model/session.h"
#include "core/formats/model/trims.h"
#include "core/formats/model_bridge.h"
#include "core/shape/geometry.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

#include <algorithm>

namespace ballpoint::cad {
namespace {

Point pointOf(const gp_Pnt& point) {
    return {point.X(), point.Y(), point.Z()};
}

double sizeOf(const TopoDS_Shape& whole) {
    Bnd_Box box;
    BRepBndLib::Add(whole, box);
    return box.IsVoid() || box.IsOpen() ? 1 : std::sqrt(box.SquareExtent());
}

Loaded read(std::string_view bytes, Format format, const ReadOptions& options) {
    // IGES counts columns in bytes, so a character outside ASCII must not grow into two.
    std::string text = format == Format::Iges && !bytes.starts_with("\xef\xbb\xbf") &&
                               bytes.substr(0, 4).find('\0') == std::string_view::npos && !isUtf8(bytes)
                           ? std::string(bytes)
                           : toUtf8(bytes);
    if (!isUtf8(text))
        std::ranges::replace_if(
            text, [](char c) { return (c & 0x80) != 0; }, '?');
    Loaded loaded{.format = format};
    guarded("the model cannot be read", [&] {
        const Assembly assembly(text, format, options.stop, options.progress);
        loaded.drawing.units = assembly.units();
        for (Part& part : partsOf(assembly.whole())) {
            within(part.name, [&] { validate(part.shape); });
            loaded.drawing.entries.push_back(
                {std::move(part.name), std::move(part.shape), {}, {.part = count(loaded.drawing.entries) + 1}});
        }
    });
    if (loaded.drawing.entries.empty())
        loaded.remarks.notes.emplace_back("the model has only analytic geometry, so there is nothing to reduce");
    loaded.drawing.model = std::make_shared<Model>(Model{format, std::move(text)});
    return loaded;
}

/// Puts the drawing's changed shapes into the model. Returns whether there were any.
bool replaceParts(const Drawing& drawing, const TopoDS_Shape& whole, Written& written) {
    const auto parts = partsOf(whole);
    std::map<int, const Part*> listed;
    /// For each stored face or edge that has changed: the entry that changed it.
    std::map<const TopoDS_TShape*, int> changed;
    for (int index = 0; index < count(drawing.entries); ++index) {
        const Entry& entry = drawing.entries[index];
        if (entry.source.part == 0)
            continue;
        within(placeOf(entry, index), [&] {
            if (entry.source.part < 0 || entry.source.part > count(parts))
                throw InvalidInput("the model has no part " + std::to_string(entry.source.part));
            const Part& part = *(listed[index] = &parts[entry.source.part - 1]);
            if (entry.shape != part.shape && changed.emplace(part.owner.TShape().get(), index).second)
                replaceGeometry(part, entry.shape);
        });
    }
    for (const auto& [index, part] : listed)
        if (const auto first = changed.find(part->owner.TShape().get());
            first != changed.end() && first->second != index)
            written.substitutes[index] =
                transformed(drawing.entries[first->second].shape, part->toPlaced * listed[first->second]->toLocal);
    auto& notes = written.remarks.notes;
    if (count(listed) < count(parts))
        notes.push_back(std::to_string(count(parts) - count(listed)) +
                        " deleted shapes stay in the model as they were, since its solids need them");
    const auto isStoredFarAway = [](const Part& part) {
        return 2 * length(part.toLocal.shift) > placementReach * largestCoordinate(part.shape);
    };
    if (const auto far = std::ranges::count_if(parts, isStoredFarAway); far > 0)
        notes.push_back(std::to_string(far) + " shapes are stored far from where they are placed; their bounds do "
                                              "not cover the rounding of that distance, in its 12th digit");
    return !changed.empty();
}

void addFreeShape(Assembly& assembly, const Entry& entry, Format format, Remarks& remarks) {
    const Shape shape = partHeldBy(format, entry.shape, remarks);
    if (const auto* surface = std::get_if<Surface>(&shape))
        assembly.add(BRepBuilderAPI_MakeFace(surfaceOf(*surface), 1e-7).Face(), entry.name);
    else
        assembly.add(BRepBuilderAPI_MakeEdge(spaceCurveOf(toSpline(shape))).Edge(), entry.name);
}

Written write(const Drawing& drawing, Format format, const WriteOptions& options) {
    if (drawing.entries.empty() && !drawing.model)
        throw InvalidInput("there are no shapes to write");
    Written written;
    guarded("the model cannot be written", [&] {
        const auto assembly = drawing.model ? std::make_unique<Assembly>(drawing.model->text, drawing.model->format,
                                                                         options.stop, Progress{})
                                            : std::make_unique<Assembly>(drawing.units);
        if (drawing.model) {
            const TopoDS_Shape whole = assembly->whole();
            const bool changed = replaceParts(drawing, whole, written);
            // A trim's error comes on top of its surface's, so it gets a small share.
            const int trims = options.trimDegree
                                  ? reduceTrims(whole, *options.trimDegree,
                                                0.1 * options.trimTolerance.value_or(1e-5 * sizeOf(whole)), options)
                                  : 0;
            if (changed || trims > 0)
                updateTolerances(whole, options.stop);
            if (format == Format::Step)
                revolveSpindleTori(whole);
            if (trims > 0)
                written.remarks.notes.push_back(std::to_string(trims) +
                                                " trimming curves were brought down to degree " +
                                                std::to_string(*options.trimDegree) + " too");
        }
        for (int index = 0; index < count(drawing.entries); ++index)
            if (const Entry& entry = drawing.entries[index]; entry.source.part == 0 || !drawing.model)
                within(placeOf(entry, index), [&] { addFreeShape(*assembly, entry, format, written.remarks); });
        written.bytes = assembly->write(format, options.stop);
    });
    return written;
}

ModelPiece facePiece(const TopoDS_Face& face) {
    ModelPiece piece;
    TopLoc_Location location;
    const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
    for (int k = 1; !mesh.IsNull() && k <= mesh->NbNodes(); ++k)
        piece.points.push_back(pointOf(mesh->Node(k).Transformed(location.Transformation())));
    for (int k = 1; !mesh.IsNull() && k <= mesh->NbTriangles(); ++k)
        for (int corner = 1; corner <= 3; ++corner)
            piece.triangles.push_back(mesh->Triangle(k).Value(corner) - 1);
    return piece;
}

ModelPiece edgePiece(const TopoDS_Edge& edge, double deflection) {
    ModelPiece piece;
    if (BRep_Tool::Degenerated(edge) || !BRep_Tool::IsGeometric(edge))
        return piece;
    const GCPnts_TangentialDeflection samples(BRepAdaptor_Curve(edge), 0.2, deflection);
    for (int k = 1; k <= samples.NbPoints(); ++k)
        piece.points.push_back(pointOf(samples.Value(k)));
    return piece;
}

std::vector<ModelPiece> mesh(const Model& model, const std::stop_token& stop) {
    std::vector<ModelPiece> pieces;
    guarded("the model cannot be meshed", [&] {
        const Assembly assembly(model.text, model.format, stop, {});
        const TopoDS_Shape whole = assembly.whole();
        TopTools_DataMapOfShapeInteger numbers;
        for (const Part& part : partsOf(whole))
            numbers.Bind(part.owner, numbers.Extent() + 1);
        const double deflection = 5e-4 * sizeOf(whole);
        const BRepMesh_IncrementalMesh mesher(whole, deflection, false, 0.4);
        for (const TopAbs_ShapeEnum type : {TopAbs_FACE, TopAbs_EDGE}) {
            TopTools_IndexedMapOfShape owners;
            TopExp::MapShapes(whole, type, owners);
            for (int k = 1; k <= owners.Extent(); ++k) {
                throwIfStopped(stop);
                ModelPiece piece = type == TopAbs_FACE ? facePiece(TopoDS::Face(owners(k)))
                                                       : edgePiece(TopoDS::Edge(owners(k)), deflection);
                numbers.Find(owners(k), piece.part);
                if (piece.points.size() > 1)
                    pieces.push_back(std::move(piece));
            }
        }
    });
    return pieces;
}

} // namespace
} // namespace ballpoint::cad

const ballpoint::ModelCodec* ballpointModelCodec() {
    static const ballpoint::ModelCodec codec{ballpoint::cad::read, ballpoint::cad::write, ballpoint::cad::mesh};
    return &codec;
}
