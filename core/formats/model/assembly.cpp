#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"
#include "core/formats/model/repeatable.h"
#include "core/formats/model/session.h"

#include <BRep_Builder.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <IGESCAFControl_Writer.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <Interface_Static.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_BSplineCurveWithKnotsAndRationalBSplineCurve.hxx>
#include <TDataStd_Name.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <unistd.h>

namespace ballpoint::cad {
namespace {

struct FileUnit {
    std::string_view name, spelledOut;
    const char* setting;

    [[nodiscard]] double millimetres() const { return millimetresIn(name).value_or(1); }
};

/// Longer spellings come before those that they hold.
constexpr std::array<FileUnit, 10> knownUnits{{{"mm", "millimet", "MM"},
                                               {"cm", "centimet", "CM"},
                                               {"km", "kilomet", "KM"},
                                               {"um", "micro", "UM"},
                                               {"m", "met", "M"},
                                               {"in", "inch", "INCH"},
                                               {"ft", "foot", "FT"},
                                               {"ft", "feet", "FT"},
                                               {"mi", "mile", "MI"},
                                               {"mil", "mil", "MIL"}}};

template <class Matches>
const FileUnit& unitWhere(Matches matches) {
    const auto* found = std::ranges::find_if(knownUnits, matches);
    return found == knownUnits.end() ? knownUnits.front() : *found;
}

/// The translators read and write only files.
class ScratchFile {
public:
    explicit ScratchFile(std::string_view content = {})
        : path((std::filesystem::temp_directory_path() / "ballpoint-XXXXXX").string()) {
        const int descriptor = mkstemp(path.data());
        if (descriptor >= 0)
            close(descriptor);
        if (descriptor >= 0 && std::ofstream(path, std::ios::binary)
                                   .write(content.data(), static_cast<std::streamsize>(content.size()))
                                   .flush())
            return;
        if (descriptor >= 0)
            std::remove(path.c_str());
        throw InvalidInput("cannot write a scratch file in " +
                           printable(std::filesystem::temp_directory_path().string()));
    }
    ~ScratchFile() { std::remove(path.c_str()); }
    ScratchFile(const ScratchFile&) = delete;
    ScratchFile& operator=(const ScratchFile&) = delete;

    std::string path;
};

/// Returns the text with plain line ends. OpenCASCADE would hand back the first half of a cut file without a word.
std::string requireWhole(std::string_view text, Format format) {
    std::string plain;
    const auto lines = linesOf(text.substr(0, text.find_last_not_of(" \t\r\n\x1a") + 1));
    for (const std::string_view line : lines)
        (plain += line) += '\n';
    const auto refuse = [&](const std::string& cause) { throw InvalidInput(linePlace(count(lines)) + ": " + cause); };
    if (format == Format::Step) {
        if (plain.find("END-ISO-10303-21") == std::string::npos)
            refuse("the file is cut off, or is not STEP: it does not end in END-ISO-10303-21");
        return plain;
    }
    const auto isIn = [](char section) {
        return [section](std::string_view line) { return line.size() > 72 && line[72] == section; };
    };
    if (lines.empty() || !isIn('T')(lines.back()))
        refuse("the file is cut off, or is not IGES: it has no terminate section");
    for (const int field : {2, 3}) {
        const auto stated = parseInteger(trimmed(lines.back().substr(8 * field + 1, 7)));
        const auto found = std::ranges::count_if(lines, isIn("SGDP"[field]));
        if (stated > found)
            refuse(std::string("section ") + "SGDP"[field] + " should have " + std::to_string(stated.value_or(0)) +
                   " lines, but has " + std::to_string(found));
    }
    return plain;
}

void refuseFaults(const Interface_CheckIterator& checks, const Handle(Interface_InterfaceModel) & model) {
    for (checks.Start(); checks.More(); checks.Next()) {
        if (!checks.Value()->HasFailed())
            continue;
        const int number = checks.Number();
        // Real files often have flawed line styles and notes, which cost the model nothing.
        const std::string_view type = number > 0 ? model->Value(number)->DynamicType()->Name() : "";
        if (std::ranges::any_of(std::array{"StepVisual", "StepBasic", "StepDimTol", "StepAP2", "HeaderSection",
                                           "IGESGraph", "IGESDimen", "IGESDraw", "IGESAppli"},
                                [&](const char* family) { return type.starts_with(family); }))
            continue;
        const std::string place =
            number > 0 ? "entity " + std::string(model->StringLabel(model->Value(number))->ToCString()) + ": " : "";
        throw InvalidInput(place + "the model cannot be read whole: " + printable(trimmed(checks.Value()->CFail(1))));
    }
}

/// OpenCASCADE makes a curve that is marked as closed periodic, which puts its first weight in place of its last.
/// Where those differ that is another curve, so there the mark is taken off.
void keepLastWeights(const Interface_InterfaceModel& model) {
    for (int k = 1; k <= model.NbEntities(); ++k) {
        const auto curve = Handle(StepGeom_BSplineCurveWithKnotsAndRationalBSplineCurve)::DownCast(model.Value(k));
        if (curve && curve->NbWeightsData() > 0 &&
            curve->WeightsDataValue(1) != curve->WeightsDataValue(curve->NbWeightsData()))
            curve->SetClosedCurve(StepData_LFalse);
    }
}

} // namespace

Assembly::Assembly(const std::string& units) : document_(new TDocStd_Document("MDTV-XCAF")) {
    STEPCAFControl_Controller::Init();
    IGESControl_Controller::Init();
    XCAFDoc_DocumentTool::Set(document_->Main(), false);
    setUnits(unitWhere([&](const FileUnit& unit) { return unit.name == units; }).millimetres());
}

Assembly::Assembly(std::string_view text, Format format, const std::stop_token& stop, const Progress& progress)
    : Assembly("") {
    const ScratchFile file(requireWhole(text, format));
    const Handle(Message_ProgressIndicator) indicator = new Indicator(stop, progress);
    try {
        format == Format::Step ? readStep(file.path, indicator->Start()) : readIges(file.path, indicator->Start());
    } catch (const InvalidInput&) {
        throwIfStopped(stop);
        throw;
    }
    throwIfStopped(stop);
}

Assembly::~Assembly() {
    document_->Main().Root().ForgetAllAttributes();
}

void Assembly::setUnits(double millimetres) {
    const FileUnit& unit =
        unitWhere([&](const FileUnit& own) { return std::abs(own.millimetres() / millimetres - 1) < 1e-6; });
    units_ = unit.name;
    XCAFDoc_DocumentTool::SetLengthUnit(document_, unit.millimetres() / 1000);
}

void Assembly::readStep(const std::string& path, const Message_ProgressRange& range) {
    STEPCAFControl_Reader reader;
    if (reader.ReadFile(path.c_str()) != IFSelect_RetDone)
        throw InvalidInput("this is not valid STEP: its syntax is broken");
    const Handle(XSControl_WorkSession) session = reader.Reader().WS();
    refuseFaults(session->ModelCheckList(false), session->Model());
    keepLastWeights(*session->Model());
    TColStd_SequenceOfAsciiString lengths, angles, solidAngles;
    reader.ChangeReader().FileUnits(lengths, angles, solidAngles);
    const std::string name = lengths.IsEmpty() ? "" : lowerCase(lengths.First().ToCString());
    setUnits(
        unitWhere([&](const FileUnit& unit) { return name.find(unit.spelledOut) != std::string::npos; }).millimetres());
    if (!reader.Transfer(document_, range))
        throw InvalidInput("the file holds no geometry that can be read");
    refuseFaults(session->TransferReader()->TransientProcess()->CheckList(true), session->Model());
}

void Assembly::readIges(const std::string& path, const Message_ProgressRange& range) {
    Interface_Static::SetIVal("read.iges.bspline.continuity", 0); // splines stay as they are written
    Interface_Static::SetIVal("read.surfacecurve.mode", 3); // or edges are rebuilt from their trims, at any degree
    IGESCAFControl_Reader reader;
    if (reader.ReadFile(path.c_str()) != IFSelect_RetDone)
        throw InvalidInput("this is not valid IGES: its syntax is broken");
    refuseFaults(reader.WS()->ModelCheckList(false), reader.Model());
    setUnits(reader.IGESModel()->GlobalSection().UnitValue());
    if (!reader.Transfer(document_, range))
        throw InvalidInput("the file holds no geometry that can be read");
    refuseFaults(reader.WS()->TransferReader()->TransientProcess()->CheckList(true), reader.Model());
}

TopoDS_Shape Assembly::whole() const {
    TDF_LabelSequence roots;
    XCAFDoc_DocumentTool::ShapeTool(document_->Main())->GetFreeShapes(roots);
    TopoDS_Compound all;
    BRep_Builder().MakeCompound(all);
    for (const TDF_Label& root : roots)
        BRep_Builder().Add(all, XCAFDoc_ShapeTool::GetShape(root));
    return all;
}

void Assembly::add(const TopoDS_Shape& shape, const std::string& name) {
    const TDF_Label label = XCAFDoc_DocumentTool::ShapeTool(document_->Main())->AddShape(shape, false);
    if (!name.empty())
        TDataStd_Name::Set(label, TCollection_ExtendedString(printable(name).c_str(), true));
}

std::string Assembly::write(Format format, const std::stop_token& stop) const {
    const FileUnit& unit = unitWhere([&](const FileUnit& own) { return own.name == units_; });
    const ScratchFile file;
    bool written = false;
    if (format == Format::Step) {
        Interface_Static::SetCVal("write.step.unit", unit.setting);
        Interface_Static::SetIVal("write.precision.mode", 1); // the largest tolerance, which covers every edge
        Interface_Static::SetCVal("write.step.product.name", unnamedProduct);
        STEPCAFControl_Writer writer;
        // OpenCASCADE 7.8 states the unit of that setting, but scales the numbers by this one.
        writer.ChangeWriter().Model()->SetWriteLengthUnit(unit.millimetres());
        const Handle(Message_ProgressIndicator) indicator = new Indicator(stop, {});
        written = writer.Transfer(document_, STEPControl_AsIs, nullptr, indicator->Start());
        makeRepeatable(*writer.ChangeWriter().Model());
        written = written && writer.Write(file.path.c_str()) == IFSelect_RetDone;
    } else {
        // Only the boundary-representation entities hold solids, and analytic surfaces as such.
        const bool solid = TopExp_Explorer(whole(), TopAbs_SHELL).More();
        Interface_Static::SetCVal("write.iges.unit", unit.setting);
        Interface_Static::SetIVal("write.precision.mode", 0); // the mean, whatever a STEP file before it had
        Interface_Static::SetIVal("write.iges.brep.mode", solid ? 1 : 0);
        Interface_Static::SetIVal("write.convertsurface.mode", 0);
        Interface_Static::SetCVal("write.iges.header.author", "");
        IGESCAFControl_Writer writer;
        written = writer.Transfer(document_);
        makeRepeatable(*writer.Model());
        written = written && writer.Write(file.path.c_str());
    }
    throwIfStopped(stop);
    if (!written)
        throw InvalidInput("OpenCASCADE could not write the model");
    std::ifstream in(file.path, std::ios::binary);
    return within("the scratch copy is not whole; the disk may be full",
                  [&] { return requireWhole(std::string(std::istreambuf_iterator<char>(in), {}), format); });
}

} // namespace ballpoint::cad
