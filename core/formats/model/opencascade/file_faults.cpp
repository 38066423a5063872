#include "core/formats/model/opencascade/file_faults.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/model/bridge.h"

#include <IGESGeom_BSplineCurve.hxx>
#include <IGESGeom_BSplineSurface.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <StepGeom_BSplineCurve.hxx>
#include <StepGeom_BSplineSurface.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <algorithm>
#include <set>

namespace ballpoint::cad {
namespace {

std::string placeOf(const Entity& entity, XSControl_WorkSession& session) {
    return "entity " + std::string(session.Model()->StringLabel(entity)->ToCString());
}

/// Among the entity and all that it refers to.
int highestDegreeUnder(const Entity& entity, const Interface_Graph& graph) {
    int degree = 0;
    std::set<const Standard_Transient*> seen;
    for (std::vector waiting{entity}; !waiting.empty();) {
        const Entity own = waiting.back();
        waiting.pop_back();
        degree = std::max(degree, degreeOf(own));
        for (Interface_EntityIterator each = graph.Shareds(own); each.More(); each.Next())
            if (seen.insert(each.Value().get()).second)
                waiting.push_back(each.Value());
    }
    return degree;
}

/// Empty unless its degree is why it cannot be read.
std::string degreeFault(const Entity& entity, XSControl_WorkSession& session) {
    const int degree = highestDegreeUnder(entity, session.Graph());
    if (degree <= highestModelDegree)
        return {};
    return "it is a curve or surface of degree " + std::to_string(degree) + ", and OpenCASCADE reads none above " +
           std::to_string(highestModelDegree);
}

/// Some of OpenCASCADE's messages come with their blanks, such as %d, not filled in.
std::string plainMessage(std::string_view message) {
    std::string plain;
    for (const std::string_view word : split(trimmed(message), ' '))
        if (!word.empty() && word.find('%') == std::string_view::npos)
            (plain += plain.empty() || word == ":" ? "" : " ") += word;
    if (plain.ends_with('.'))
        plain.pop_back();
    return printable(plain);
}

/// Real files often have flawed line styles and notes, which cost the model nothing.
bool isDecoration(const Entity& entity) {
    const std::string_view type = entity->DynamicType()->Name();
    return std::ranges::any_of(std::array{"StepVisual", "StepBasic", "StepDimTol", "StepAP2", "HeaderSection",
                                          "IGESGraph", "IGESDimen", "IGESDraw", "IGESAppli"},
                               [&](const char* family) { return type.starts_with(family); });
}

void refuseFaults(const Interface_CheckIterator& checks, XSControl_WorkSession& session) {
    for (checks.Start(); checks.More(); checks.Next()) {
        const Entity entity = checks.Number() > 0 ? session.Model()->Value(checks.Number()) : Entity();
        if (!checks.Value()->HasFailed() || (entity && isDecoration(entity)))
            continue;
        const std::string cause = entity ? degreeFault(entity, session) : "";
        throw InvalidInput((entity ? placeOf(entity, session) + ": " : "") + "the model cannot be read whole: " +
                           (cause.empty() ? plainMessage(checks.Value()->CFail(1)) : cause));
    }
}

} // namespace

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
        const std::string section(1, "SGDP"[field]);
        const auto found = std::ranges::count_if(lines, isIn(section.front()));
        if (stated > found)
            refuse("section " + section + " should have " + std::to_string(stated.value_or(0)) + " lines, but has " +
                   std::to_string(found));
    }
    return plain;
}

void requireParsed(XSControl_WorkSession& session) {
    refuseFaults(session.ModelCheckList(false), session);
}

void requireTransferred(XSControl_WorkSession& session) {
    if (const auto& process = session.TransferReader()->TransientProcess())
        refuseFaults(process->CheckList(true), session);
}

int degreeOf(const Entity& entity) {
    if (const auto curve = Handle(StepGeom_BSplineCurve)::DownCast(entity))
        return curve->Degree();
    if (const auto surface = Handle(StepGeom_BSplineSurface)::DownCast(entity))
        return std::max(surface->UDegree(), surface->VDegree());
    if (const auto curve = Handle(IGESGeom_BSplineCurve)::DownCast(entity))
        return curve->Degree();
    if (const auto surface = Handle(IGESGeom_BSplineSurface)::DownCast(entity))
        return std::max(surface->DegreeU(), surface->DegreeV());
    return 0;
}

TopoDS_Shape shapeOf(const Entity& entity, XSControl_WorkSession& session) {
    const auto& process = session.TransferReader()->TransientProcess();
    return process ? TransferBRep::ShapeResult(process->Find(entity)) : TopoDS_Shape();
}

std::string whyPassedOver(const Entity& entity, XSControl_WorkSession& session) {
    std::string cause = degreeFault(entity, session);
    if (cause.empty()) {
        const std::string_view type = entity->DynamicType()->Name();
        cause = "OpenCASCADE makes nothing of this " + std::string(type.substr(type.find('_') + 1));
    }
    return placeOf(entity, session) + " was not read, because " + cause;
}

} // namespace ballpoint::cad
