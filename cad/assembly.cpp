#include "cad/session.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"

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

struct Unit {
    std::string_view name, spelledOut;
    const char* setting;
    double millimetres;
};

/// Longer spellings come before those that they hold.
constexpr std::array<Unit, 10> knownUnits{{{"mm", "millimet", "MM", 1},
                                           {"cm", "centimet", "CM", 10},
                                           {"km", "kilomet", "KM", 1e6},
                                           {"um", "micro", "UM", 1e-3},
                                           {"m", "met", "M", 1e3},
                                           {"in", "inch", "INCH", 25.4},
                                           {"ft", "foot", "FT", 304.8},
                                           {"ft", "feet", "FT", 304.8},
                                           {"mi", "mile", "MI", 1'609'344},
                                           {"mil", "mil", "MIL", 0.0254}}};

template <class Matches>
const Unit& unitWhere(Matches matches) {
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

} // namespace

Assembly::Assembly(const std::string& units) : document_(new TDocStd_Document("MDTV-XCAF")) {
    STEPCAFControl_Controller::Init();
    IGESControl_Controller::Init();
    XCAFDoc_DocumentTool::Set(document_->Main(), false);
    setUnits(unitWhere([&](const Unit& unit) { return unit.name == units; }).millimetres);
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
    const Unit& unit = unitWhere([&](const Unit& own) { return std::abs(own.millimetres / millimetres - 1) < 1e-6; });
    units_ = unit.name;
    XCAFDoc_DocumentTool::SetLengthUnit(document_, unit.millimetres / 1000);
}

void Assembly::readStep(const std::string& path, const Message_ProgressRange& range) {
    STEPCAFControl_Reader reader;
    if (reader.ReadFile(path.c_str()) != IFSelect_RetDone)
        throw InvalidInput("this is not valid STEP: its syntax is broken");
    const Handle(XSControl_WorkSession) session = reader.Reader().WS();
    refuseFaults(session->ModelCheckList(false), session->Model());
    TColStd_SequenceOfAsciiString lengths, angles, solidAngles;
    reader.ChangeReader().FileUnits(lengths, angles, solidAngles);
    const std::string name = lengths.IsEmpty() ? "" : lowerCase(lengths.First().ToCString());
    setUnits(unitWhere([&](const Unit& unit) { return name.find(unit.spelledOut) != std::string::npos; }).millimetres);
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
    const char* unit = unitWhere([&](const Unit& own) { return own.name == units_; }).setting;
    const ScratchFile file;
    bool written = false;
    if (format == Format::Step) {
        Interface_Static::SetCVal("write.step.unit", unit);
        Interface_Static::SetIVal("write.precision.mode", 1); // the largest tolerance, which covers every edge
        STEPCAFControl_Writer writer;
        const Handle(Message_ProgressIndicator) indicator = new Indicator(stop, {});
        written = writer.Transfer(document_, STEPControl_AsIs, nullptr, indicator->Start()) &&
                  writer.Write(file.path.c_str()) == IFSelect_RetDone;
    } else {
        // Only the boundary-representation entities hold solids, and analytic surfaces as such.
        const bool solid = TopExp_Explorer(whole(), TopAbs_SHELL).More();
        Interface_Static::SetCVal("write.iges.unit", unit);
        Interface_Static::SetIVal("write.iges.brep.mode", solid ? 1 : 0);
        Interface_Static::SetIVal("write.convertsurface.mode", 0);
        Interface_Static::SetCVal("write.iges.header.author", "");
        IGESCAFControl_Writer writer;
        written = writer.Transfer(document_) && writer.Write(file.path.c_str());
    }
    throwIfStopped(stop);
    if (!written)
        throw InvalidInput("OpenCASCADE could not write the model");
    std::ifstream in(file.path, std::ios::binary);
    return within("the scratch copy is not whole; the disk may be full",
                  [&] { return requireWhole(std::string(std::istreambuf_iterator<char>(in), {}), format); });
}

} // namespace ballpoint::cad
