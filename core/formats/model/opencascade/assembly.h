#pragma once

#include "core/base/errors.h"
#include "core/formats/formats.h"
#include "core/formats/model/opencascade/labels.h"

#include <Message_ProgressRange.hxx>
#include <Precision.hxx>
#include <TDocStd_Document.hxx>

namespace ballpoint::cad {

/// What a file says or holds that its shapes do not show.
struct FileContents {
    ModelDegrees degrees;
    /// As ModelFacts::accuracy.
    double accuracy = 0;
    /// Of a STEP file, such as "AP214".
    std::string schema;
    /// Geometry that OpenCASCADE did not read, each with its place and the cause.
    std::vector<std::string> passedOver;
    /// Counts of what is no part of the shape, such as "dimensions and tolerances".
    std::map<std::string, int> extras;
    std::vector<std::string> notes;
};

struct WriterSettings {
    double accuracy = Precision::Confusion();
    /// For the splines that the writer makes of its own accord.
    std::optional<int> degree;
};

/// Thrown for an assembly in several files, with the names of those that were not given.
struct MissingFiles : InvalidInput {
    explicit MissingFiles(std::vector<std::string> missing);

    std::vector<std::string> names;
};

/// A model with its assemblies, names and colours.
class Assembly {
public:
    /// Empty, in the given units or else millimetres.
    explicit Assembly(const std::string& units);
    /// Throws InvalidInput unless the files could be read.
    explicit Assembly(const ModelFiles& files, const Progress& progress = {});
    ~Assembly();
    Assembly(const Assembly&) = delete;
    Assembly& operator=(const Assembly&) = delete;

    /// Everything in its placed position. Its faces and edges are the model's own, so changing them changes it.
    [[nodiscard]] TopoDS_Shape whole() const;
    [[nodiscard]] const std::string& units() const { return units_; }
    /// For the readers, before they transfer anything. It has no effect if the units were chosen.
    void takeFileUnit(double millimetres);
    void add(const TopoDS_Shape& shape, const std::string& name);
    [[nodiscard]] std::string write(Format format, const WriterSettings& settings = {}) const;

    Handle(TDocStd_Document) document;
    Labels labels;
    FileContents contents;

private:
    void setUnits(std::string_view name);

    std::string units_;
    bool areUnitsChosen_;
};

/// What OpenCASCADE's settings call one of the units that an Assembly can have.
[[nodiscard]] const char* unitSetting(const std::string& units);

void readStep(Assembly& assembly, const ModelFiles& files, const Message_ProgressRange& range);
void readIges(Assembly& assembly, const ModelFiles& files, const Message_ProgressRange& range);
/// As other programs read it: in millimetres, and with the settings that OpenCASCADE comes with.
[[nodiscard]] TopoDS_Shape readIgesAsUsual(std::string_view text);
/// These return whether the file was written.
[[nodiscard]] bool writeStep(const Assembly& assembly, const WriterSettings& settings, const std::string& path);
[[nodiscard]] bool writeIges(const Assembly& assembly, const WriterSettings& settings, const std::string& path);

} // namespace ballpoint::cad
