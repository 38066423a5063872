#include "core/formats/model/opencascade/assembly.h"

#include "core/base/support.h"
#include "core/base/system/scratch_folder.h"
#include "core/base/text.h"
#include "core/formats/files.h"
#include "core/formats/model/opencascade/file_faults.h"
#include "core/formats/model/opencascade/topology.h"

#include <BRep_Builder.hxx>
#include <IGESControl_Controller.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_ProgressIndicator.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <TDataStd_Name.hxx>
#include <TopoDS_Compound.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <algorithm>

namespace ballpoint::cad {
namespace {

struct FileUnit {
    std::string_view name;
    const char* setting;

    [[nodiscard]] double millimetres() const { return millimetresIn(name).value_or(1); }
};

/// Those that OpenCASCADE writes. The first stands in for all others.
constexpr std::array<FileUnit, 9> writtenUnits{{{"mm", "MM"},
                                                {"cm", "CM"},
                                                {"km", "KM"},
                                                {"um", "UM"},
                                                {"m", "M"},
                                                {"in", "INCH"},
                                                {"ft", "FT"},
                                                {"mi", "MI"},
                                                {"mil", "MIL"}}};

const FileUnit& unitCalled(std::string_view name) {
    const auto* found = std::ranges::find(writtenUnits, name, &FileUnit::name);
    return found == writtenUnits.end() ? writtenUnits.front() : *found;
}

class Indicator : public Message_ProgressIndicator {
public:
    explicit Indicator(Progress progress) : progress_(std::move(progress)) {}

private:
    void Show(const Message_ProgressScope&, Standard_Boolean) override {
        constexpr int steps = 100;
        if (const int done = static_cast<int>(steps * GetPosition()); progress_ && done > shown_)
            progress_(shown_ = done, steps);
    }

    Progress progress_;
    int shown_ = 0;
};

} // namespace

MissingFiles::MissingFiles(std::vector<std::string> missing)
    : InvalidInput("the assembly needs the file " + inQuotes(missing.at(0))), names(std::move(missing)) {}

const char* unitSetting(const std::string& units) {
    return unitCalled(units).setting;
}

Assembly::Assembly(const std::string& units)
    : document(new TDocStd_Document("MDTV-XCAF")), areUnitsChosen_(!units.empty()) {
    Message::DefaultMessenger()->ChangePrinters().Clear();
    STEPCAFControl_Controller::Init();
    IGESControl_Controller::Init();
    XCAFDoc_ShapeTool::SetAutoNaming(false); // or shapes are written as "SOLID" and "=>[0:1:1:2]"
    XCAFDoc_DocumentTool::Set(document->Main(), false);
    setUnits(units);
}

Assembly::Assembly(const ModelFiles& files, const Progress& progress) : Assembly(files.units) {
    if (files.healsByUnit) // its units are chosen, so no reader sets this again
        Interface_Static::SetRVal("read.maxprecision.val", 1);
    const Handle(Message_ProgressIndicator) indicator = new Indicator(progress);
    (files.format == Format::Step ? readStep : readIges)(*this, files, indicator->Start());
    if (!holdsGeometry(whole()))
        throw InvalidInput("the file holds no geometry that can be read" +
                           (contents.passedOver.empty() ? "" : ": " + contents.passedOver.front()));
}

Assembly::~Assembly() {
    document->Main().Root().ForgetAllAttributes();
}

void Assembly::setUnits(std::string_view name) {
    const FileUnit& unit = unitCalled(name);
    units_ = unit.name;
    XCAFDoc_DocumentTool::SetLengthUnit(document, unit.millimetres() / 1000);
    Interface_Static::SetRVal("read.maxprecision.val", 1 / unit.millimetres());
}

void Assembly::takeFileUnit(double millimetres) {
    constexpr double printedShare = 1e-6;
    if (areUnitsChosen_)
        return;
    const auto* found = std::ranges::find_if(writtenUnits, [&](const FileUnit& own) {
        return std::abs(own.millimetres() / millimetres - 1) < printedShare;
    });
    if (found != writtenUnits.end())
        setUnits(found->name);
    else
        contents.notes.push_back("the file's unit of " + roundedText(millimetres, 6) +
                                 " mm is none that OpenCASCADE writes, so its lengths are given in mm");
}

TopoDS_Shape Assembly::whole() const {
    TDF_LabelSequence roots;
    XCAFDoc_DocumentTool::ShapeTool(document->Main())->GetFreeShapes(roots);
    TopoDS_Compound all;
    BRep_Builder().MakeCompound(all);
    for (const TDF_Label& root : roots)
        if (const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(root); !shape.IsNull())
            BRep_Builder().Add(all, shape);
    return all;
}

void Assembly::add(const TopoDS_Shape& shape, const std::string& name) {
    const TDF_Label label = XCAFDoc_DocumentTool::ShapeTool(document->Main())->AddShape(shape, false);
    if (!name.empty())
        TDataStd_Name::Set(label, TCollection_ExtendedString(printable(name).c_str(), true));
}

std::string Assembly::write(Format format, const WriterSettings& settings) const {
    const ScratchFolder folder;
    const std::string path = folder.pathOf("model");
    if (!(format == Format::Step ? writeStep : writeIges)(*this, settings, path))
        throw InvalidInput("OpenCASCADE could not write the model");
    return within("the scratch copy is not whole; the disk may be full",
                  [&] { return requireWhole(readBytes(path), format); });
}

} // namespace ballpoint::cad
