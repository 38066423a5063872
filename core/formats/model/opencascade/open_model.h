#pragma once

#include "core/formats/model/opencascade/assembly.h"
#include "core/formats/model/opencascade/contacts.h"

namespace ballpoint::cad {

/// A model as it was read, with its splines and the places where its faces meet.
struct OpenModel {
    explicit OpenModel(const ModelFiles& source, const Progress& progress = {})
        : assembly(source, progress), files{source.format, source.text, source.companions, assembly.units(),
                                            source.healsByUnit},
          parts(partsOf(assembly.whole())), meetings(meetingsOf(assembly.whole(), parts)) {}
    /// With nothing in it yet.
    explicit OpenModel(const std::string& units) : assembly(units) {}

    Assembly assembly;
    /// With no text for a new model.
    ModelFiles files;
    std::vector<Part> parts;
    std::vector<Meeting> meetings;
};

[[nodiscard]] std::vector<ModelPiece> piecesOf(const OpenModel& model);

} // namespace ballpoint::cad
