#include "core/formats/model/opencascade/contacts.h"

#include "core/base/parallel.h"
#include "core/base/support.h"
#include "core/fit/surface/borders.h"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <numbers>

namespace ballpoint::cad {
namespace {

struct Sample {
    Point point, normal, tangent;
};

/// Empty if the face has no trim for the edge.
std::vector<gp_Pnt2d> placesOn(const Bank& bank, std::vector<gp_Vec2d>* velocities = nullptr) {
    const BRepAdaptor_Curve2d trim(bank.edge, bank.face);
    std::vector<gp_Pnt2d> places(trim.Curve() ? bank.parameters.size() : 0);
    for (int k = 0; k < count(places); ++k) {
        gp_Vec2d unused;
        trim.D1(bank.parameters[k], places[k], velocities ? velocities->emplace_back() : unused);
    }
    return places;
}

std::vector<Sample> samplesOf(const Bank& bank) {
    const BRepAdaptor_Surface surface(bank.face, false);
    std::vector<gp_Vec2d> velocities;
    const auto places = placesOn(bank, &velocities);
    std::vector<Sample> samples;
    for (int k = 0; k < count(places); ++k) {
        gp_Pnt point;
        gp_Vec alongU, alongV;
        surface.D1(places[k].X(), places[k].Y(), point, alongU, alongV);
        const Point tangent = pointOf((velocities[k].X() * alongU + velocities[k].Y() * alongV).XYZ());
        const auto hasNormal = [&] {
            return !isSingular(pointOf(point.XYZ()), pointOf(alongU.XYZ()), pointOf(alongV.XYZ()));
        };
        if (!hasNormal()) { // it is then a limit, which a step into the face comes close to
            Interval u, v;
            BRepTools::UVBounds(bank.face, u.low, u.high, v.low, v.high);
            const Point inside = insideOf({places[k].X(), places[k].Y()}, u, v);
            gp_Pnt unused;
            surface.D1(inside.x, inside.y, unused, alongU, alongV);
        }
        samples.push_back(
            {pointOf(point.XYZ()), hasNormal() ? pointOf(alongU.Crossed(alongV).XYZ()) : Point(), tangent});
    }
    return samples;
}

Parting partingOf(const Meeting& meeting) {
    const auto one = samplesOf(meeting.banks[0]), other = samplesOf(meeting.banks[1]);
    Parting parting;
    for (std::size_t k = 0; k < std::min(one.size(), other.size()); ++k) {
        // Sliding along the edge opens nothing.
        const Point apart = one[k].point - other[k].point, along = one[k].tangent;
        const bool slides = meeting.joining != Joining::Pole && length(along) > 0;
        parting.gap = std::max(parting.gap, slides ? length(cross(apart, along)) / length(along) : length(apart));
        // Faces that merely touch need not agree on which side is out.
        const double angle =
            std::atan2(length(cross(one[k].normal, other[k].normal)), std::abs(dot(one[k].normal, other[k].normal)));
        parting.crease =
            std::max(parting.crease, meeting.joining == Joining::Pole ? 0 : angle * 180 / std::numbers::pi);
    }
    return parting;
}

/// In tolerances, with a quarter to spare for the trims. Each face may move by one. Those that share an edge are joined
/// by it all the same; others are held closer, so that sewing them at the tolerance closes the gap.
double mostWidening(Joining joining) {
    return joining == Joining::Edge ? 2.25 : 1.25;
}

/// For each placed edge, its uses by faces.
std::vector<std::vector<Bank>> banksByEdge(const TopoDS_Shape& whole) {
    TopTools_IndexedMapOfShape edges;
    std::vector<std::vector<Bank>> banks;
    for (const TopoDS_Shape& placed : placedIn(whole, TopAbs_FACE)) {
        const TopoDS_Face face = TopoDS::Face(placed.Oriented(TopAbs_FORWARD));
        for (TopExp_Explorer each(face, TopAbs_EDGE); each.More(); each.Next()) {
            const int number = edges.Add(each.Current());
            banks.resize(edges.Extent());
            banks[number - 1].push_back({face, TopoDS::Edge(each.Current())});
        }
    }
    return banks;
}

std::string placeOf(const Meeting& meeting, const TopoDS_Shape& whole) {
    const auto faces = placedIn(whole, TopAbs_FACE);
    const auto nameOf = [&](const Bank& bank) {
        const auto found = std::ranges::find_if(faces, [&](const TopoDS_Shape& own) { return own.IsSame(bank.face); });
        return "Face " + std::to_string(found - faces.begin() + 1);
    };
    const std::string one = nameOf(meeting.banks[0]), other = nameOf(meeting.banks[1]);
    if (meeting.joining == Joining::Pole)
        return "at the collapsed side of " + one;
    return one == other ? "at the seam of " + one : "between " + one + " and " + other;
}

} // namespace

std::vector<Meeting> meetingsOf(const TopoDS_Shape& whole, const std::vector<Part>& parts) {
    StoredSet splineFaces;
    for (const Part& part : parts)
        if (part.owner.ShapeType() == TopAbs_FACE)
            splineFaces.insert(storedOf(part.owner));
    if (splineFaces.empty())
        return {};
    const auto mayMove = [&](const Bank& bank) { return splineFaces.contains(storedOf(bank.face)); };
    std::vector<Meeting> meetings;
    std::vector<Bank> freeBanks;
    for (std::vector<Bank>& banks : banksByEdge(whole)) {
        const bool isPole = BRep_Tool::Degenerated(banks[0].edge);
        if (banks.size() == 1 && !isPole)
            freeBanks.push_back(banks[0]);
        else if (std::ranges::any_of(banks, mayMove))
            for (Bank& bank : banks)
                bank.parameters = sampleParameters(bank.edge);
        if (isPole && mayMove(banks[0])) {
            Meeting& pole = meetings.emplace_back(Meeting{{banks[0], banks[0]}, Joining::Pole});
            std::ranges::fill(pole.banks[1].parameters, banks[0].parameters.front());
        }
        for (int k = 1; k < count(banks) && !isPole; ++k)
            if (mayMove(banks[k - 1]) || mayMove(banks[k]))
                meetings.push_back({{banks[k - 1], banks[k]}});
    }
    for (auto& banks : touchingAmong(freeBanks, sizeOf(whole)))
        if (std::ranges::any_of(banks, mayMove))
            meetings.push_back({std::move(banks), Joining::Touch});
    forEachInParallel(count(meetings), [&](int k) { meetings[k].found = partingOf(meetings[k]); });
    return meetings;
}

std::vector<Surroundings> surroundingsOf(const std::vector<Part>& parts, const std::vector<Meeting>& meetings) {
    std::vector<Surroundings> all = mapped(parts, [](const Part& part) { return Surroundings{{}, part.offset}; });
    TopTools_DataMapOfShapeInteger indices;
    for (int index = 0; index < count(parts); ++index)
        indices.Bind(parts[index].owner, index);
    for (const Meeting& meeting : meetings) {
        for (int side = 0; side < 2 && meeting.joining != Joining::Pole; ++side) {
            const int* index = indices.Seek(meeting.banks[side].face);
            if (!index)
                continue;
            const Part& part = parts[*index];
            const auto parametersOf = [&](const gp_Pnt2d& at) {
                return kindOf(part.shape) == Kind::Surface ? Point{at.X(), at.Y()}
                                                           : Point{at.Coord(1 + part.direction)};
            };
            all[*index].contacts.push_back({mapped(placesOn(meeting.banks[side]), parametersOf), meeting.found.crease,
                                            indices.IsBound(meeting.banks[1 - side].face),
                                            meeting.joining == Joining::Touch});
        }
    }
    return all;
}

MeetingsNow measureAgain(const std::vector<Meeting>& meetings, const TopoDS_Shape& whole, const StoredSet& changed,
                         const ModelLimits& limits) {
    const double angle = limits.angle;
    std::vector<const Meeting*> concerned;
    for (const Meeting& meeting : meetings)
        if (std::ranges::any_of(meeting.banks, [&](const Bank& bank) {
                return changed.contains(storedOf(bank.face)) || changed.contains(storedOf(bank.edge));
            }))
            concerned.push_back(&meeting);
    std::vector<Parting> partings(concerned.size());
    forEachInParallel(count(concerned), [&](int k) { partings[k] = partingOf(*concerned[k]); });

    MeetingsNow now;
    std::optional<int> widest, sharpest;
    const auto widening = [&](int k) { return partings[k].gap - concerned[k]->found.gap; };
    for (int k = 0; k < count(concerned); ++k) {
        if (!widest || widening(k) > widening(*widest))
            widest = k;
        if (limits.tolerance)
            now.opened += widening(k) > mostWidening(concerned[k]->joining) * *limits.tolerance;
        if (concerned[k]->joining == Joining::Pole || !isTangent(concerned[k]->found.crease, angle))
            continue;
        now.creased += partings[k].crease > angle;
        if (!sharpest || partings[k].crease > partings[*sharpest].crease)
            sharpest = k;
    }
    if (widest)
        now.gap = {concerned[*widest]->found.gap, partings[*widest].gap, placeOf(*concerned[*widest], whole)};
    if (sharpest)
        now.crease = {concerned[*sharpest]->found.crease, partings[*sharpest].crease,
                      placeOf(*concerned[*sharpest], whole)};
    return now;
}

} // namespace ballpoint::cad
