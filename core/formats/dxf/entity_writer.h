#pragma once

#include "core/formats/dxf/groups.h"
#include "core/formats/formats.h"

namespace ballpoint::dxf {

/// Among a polyline's flags.
inline constexpr int patternRunsOnFlag = 128;

/// All of an entity but its geometry. Text is as the file holds it.
struct Attributes {
    /// Groups that are spelt already: those that follow its type, from the handle to the colour; its extended data.
    std::string head, tail;
    /// For the vertices of a POLYLINE, which are entities of their own.
    std::string owner, layer;
    /// Only a polyline has a width, and a pattern that runs on through its vertices.
    double width = 0;
    bool patternRunsOn = false;
    /// The way that it is drawn out into a wall.
    Point thickness;
};

void putColour(GroupWriter& out, const DxfColour& colour);
/// Without the characters that a layer's name cannot hold in this release.
[[nodiscard]] std::string layerName(std::string name, Release release);

/// A hidden shape is left out, with a remark, unless its layer hides it. Otherwise it would be cut.
[[nodiscard]] bool isWritten(const Drawing& drawing, const Appearance& appearance, Remarks& remarks);
/// For an entity that no file has held. Whatever `out` holds must have been taken.
[[nodiscard]] Attributes newAttributes(GroupWriter& out, const Appearance& appearance, std::string owner,
                                       std::string layer);

/// A curve as the plainest entity that holds it, with every length times `scale`. Returns false if that has no place
/// for the width or the thickness. Throws InvalidInput if the release has no such entity.
bool writeEntity(GroupWriter& out, const Shape& curve, const Attributes& attributes, double scale = 1);

} // namespace ballpoint::dxf
