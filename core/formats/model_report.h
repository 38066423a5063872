#pragma once

// A written model, read back and held against its original.

#include <optional>
#include <string>
#include <vector>

namespace ballpoint {

/// The highest among a file's splines, or 0 where it has none.
struct ModelDegrees {
    int surfaces = 0, curves = 0, trims = 0;

    [[nodiscard]] int highest() const;
};

/// What OpenCASCADE finds when it reads a file. Whatever is placed several times counts as often.
struct ModelFacts {
    /// `curves` are the edges of no face. Faces of no area count only as `voidFaces`.
    int solids = 0, faces = 0, voidFaces = 0, curves = 0;
    double area = 0, volume = 0, curveLength = 0;
    bool isValid = true;
    ModelDegrees degrees;
    /// The distance below which the file says that points are the same.
    double accuracy = 0;
};

/// The worst of some measure along the places where faces meet. It is sampled, and not proven.
struct WorstContact {
    double before = 0, after = 0;
    /// Such as "between Face 3 and Face 7".
    std::string place;
};

struct ModelReport {
    ModelFacts before, after;
    /// Among the faces that changed: the widest gap, and the sharpest crease in degrees where they were tangent.
    std::optional<WorstContact> gap, crease;
    /// Each way in which the file is not the same part, or not what was asked for.
    std::vector<std::string> differences;
};

/// How far the measures of a model may drift because its faces and edges have moved within their bounds.
struct Drift {
    double area = 0, volume = 0, curveLength = 0;
    /// The part of `area` that each face has.
    std::vector<double> faceAreas;
};

/// How far two integrations of one model may disagree.
inline constexpr double quadratureShare = 1e-4;

/// A sentence for each fact that is not as it should be. `degree` is the highest that the file may hold.
[[nodiscard]] std::vector<std::string> differencesBetween(const ModelFacts& before, const ModelFacts& after,
                                                          const Drift& drift, std::optional<int> degree);

} // namespace ballpoint
