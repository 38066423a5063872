#pragma once

// What Ballpoint and its OpenCASCADE process say to each other. Each request gets any number of progress messages, and
// then its answer or a refusal.

#include "core/formats/formats.h"

#include <variant>

namespace ballpoint::cad {

/// One of a model's splines.
struct ModelShape {
    std::string name;
    Shape shape;
    Surroundings surroundings;
};

struct ReadRequest {
    ModelFiles files;
    /// It is to be checked against an original.
    bool isCandidate = false;
};

struct ReadAnswer {
    /// Of an assembly in several files, those that it names and the request lacked. Nothing else is then filled in.
    std::vector<std::string> missingFiles;
    std::string units;
    /// ModelOrigin::part counts them from 1.
    std::vector<ModelShape> shapes;
    /// Only for a candidate: see Loaded::otherReadings.
    std::vector<Shape> otherReadings;
    Remarks remarks;
};

struct MeshRequest {
    ModelFiles files;
};

struct ShapeToWrite {
    /// How messages name it.
    std::string place;
    std::string name;
    /// As ModelOrigin::part. With 0 it goes out as a free curve or face.
    int part = 0;
    Shape shape;
};

struct WriteRequest {
    /// Empty for a new model.
    std::optional<ModelFiles> files;
    std::string units;
    Format format = Format::Step;
    std::vector<ShapeToWrite> shapes;
    ModelLimits limits;
};

struct ProgressNote {
    int done = 0, total = 0;
};

struct Refusal {
    std::string message;
};

using Request = std::variant<ReadRequest, MeshRequest, WriteRequest>;
/// The last three answer those requests, in that order.
using Reply = std::variant<ProgressNote, Refusal, ReadAnswer, std::vector<ModelPiece>, Written>;

[[nodiscard]] std::string encoded(const Request& request);
[[nodiscard]] std::string encoded(const Reply& reply);
// These throw InvalidInput for bytes that another release of Ballpoint sent.
[[nodiscard]] Request requestIn(const std::string& bytes);
[[nodiscard]] Reply replyIn(const std::string& bytes);

} // namespace ballpoint::cad
