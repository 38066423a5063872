#include "core/formats/model/messages.h"

#include "core/base/errors.h"
#include "core/base/version.h"

#include <cereal/archives/binary.hpp>
#include <cereal/types/array.hpp>
#include <cereal/types/map.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/variant.hpp>
#include <cereal/types/vector.hpp>
#include <sstream>

// Lists a type's fields for cereal. They are bound by position, so a field that is forgotten here does not compile.
#define BALLPOINT_FIELDS(Type, ...)                                                                                    \
    template <class Archive>                                                                                           \
    void serialize(Archive& archive, std::type_identity_t<Type>& value) {                                              \
        auto& [__VA_ARGS__] = value;                                                                                   \
        archive(__VA_ARGS__);                                                                                          \
    }

namespace ballpoint {

BALLPOINT_FIELDS(Point, x, y, z)
BALLPOINT_FIELDS(Box, low, high)
BALLPOINT_FIELDS(Extent, u, v)
BALLPOINT_FIELDS(Basis, family, position)
BALLPOINT_FIELDS(Curve, basis, points, weights, dimension)
BALLPOINT_FIELDS(DiskCurve, basis, centres, radii, knots)
BALLPOINT_FIELDS(IntervalCurve, basis, boxes, knots)
BALLPOINT_FIELDS(Spline, degree, knots, points, weights, dimension)
BALLPOINT_FIELDS(Surface, degree, knots, size, points, weights)
BALLPOINT_FIELDS(PlanePoint, x, y)
BALLPOINT_FIELDS(PathPlane, origin, x, y)
BALLPOINT_FIELDS(PathSegment, kind, node, startsApart, spans)
BALLPOINT_FIELDS(Path, points, segments, arcWeights, isClosed, plane)
BALLPOINT_FIELDS(Contact, parameters, crease, isMutual, isLoose)
BALLPOINT_FIELDS(Surroundings, contacts, offset)
BALLPOINT_FIELDS(ModelPiece, part, points, triangles, form, number, name, size, tubeRadius)
BALLPOINT_FIELDS(ModelFiles, format, text, companions, units, healsByUnit)
BALLPOINT_FIELDS(ModelLimits, degree, tolerance, angle)
BALLPOINT_FIELDS(ModelDegrees, surfaces, curves, trims)
BALLPOINT_FIELDS(ModelFacts, solids, faces, voidFaces, curves, area, volume, curveLength, isValid, degrees, accuracy)
BALLPOINT_FIELDS(WorstContact, before, after, place)
BALLPOINT_FIELDS(ModelReport, before, after, gap, crease, differences)
BALLPOINT_FIELDS(Remarks, omitted, notes, unknownFields, unreached, faults, failures)
BALLPOINT_FIELDS(Written, bytes, remarks, substitutes, model)

namespace cad {

BALLPOINT_FIELDS(ModelShape, name, shape, surroundings)
BALLPOINT_FIELDS(ReadRequest, files, isCandidate)
BALLPOINT_FIELDS(ReadAnswer, missingFiles, units, shapes, otherReadings, remarks)
BALLPOINT_FIELDS(MeshRequest, files)
BALLPOINT_FIELDS(ShapeToWrite, place, name, part, shape)
BALLPOINT_FIELDS(WriteRequest, files, units, format, shapes, limits)
BALLPOINT_FIELDS(ProgressNote, done, total)
BALLPOINT_FIELDS(Refusal, message)

namespace {

template <class Message>
std::string bytesOf(const Message& message) {
    std::ostringstream bytes;
    cereal::BinaryOutputArchive archive(bytes);
    archive(std::string(BALLPOINT_VERSION), message);
    return std::move(bytes).str();
}

template <class Message>
Message messageIn(const std::string& bytes) {
    std::istringstream stream(bytes);
    cereal::BinaryInputArchive archive(stream);
    std::string version;
    archive(version);
    if (version != BALLPOINT_VERSION)
        throw InvalidInput("Ballpoint was updated while it ran; start it again to work with IGES and STEP");
    Message message;
    archive(message);
    return message;
}

} // namespace

std::string encoded(const Request& request) {
    return bytesOf(request);
}

std::string encoded(const Reply& reply) {
    return bytesOf(reply);
}

Request requestIn(const std::string& bytes) {
    return messageIn<Request>(bytes);
}

Reply replyIn(const std::string& bytes) {
    return messageIn<Reply>(bytes);
}

} // namespace cad
} // namespace ballpoint
