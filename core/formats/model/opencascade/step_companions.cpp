#include "core/formats/model/opencascade/step_companions.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/file_format.h"
#include "core/formats/model/bridge.h"
#include "core/formats/model/opencascade/assembly.h"

#include <STEPConstruct_ExternRefs.hxx>
#include <STEPControl_Reader.hxx>
#include <StepAP214_AppliedExternalIdentificationAssignment.hxx>
#include <StepBasic_Document.hxx>
#include <TCollection_HAsciiString.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <algorithm>

namespace ballpoint::cad {
namespace {

bool isStepName(std::string_view name) {
    const std::string ending = endingOf(name);
    return ending == "p21" || std::ranges::count(infoOf(Format::Step).readEndings, ending) > 0;
}

/// Takes the folders off the names of other documents, which then lead nowhere.
void defuseDocuments(const Interface_InterfaceModel& model) {
    const auto defuse = [](const Handle(TCollection_HAsciiString) & name) {
        if (const int last = name ? std::max(name->SearchFromEnd("/"), name->SearchFromEnd("\\")) : 0;
            last > 0 && !isStepName(name->ToCString()))
            name->Remove(1, last);
    };
    for (const auto& document : entitiesIn<StepBasic_Document>(model)) {
        defuse(document->Id());
        defuse(document->Name());
    }
    for (const auto& assignment : entitiesIn<StepAP214_AppliedExternalIdentificationAssignment>(model))
        defuse(assignment->AssignedId());
}

/// Just as OpenCASCADE will find them when it transfers the file.
std::set<std::string> namesReferredTo(STEPControl_Reader& reader) {
    reader.WS()->TransferReader()->BeginTransfer(); // it notes a missing file in the transfer's log
    STEPConstruct_ExternRefs references(reader.WS());
    references.LoadExternRefs();
    std::set<std::string> names;
    for (int k = 1; k <= references.NbExternRefs(); ++k)
        if (const char* name = references.FileName(k); name && *name && references.ProdDef(k))
            names.insert(name);
    return names;
}

class Search {
public:
    Search(const ModelFiles& files, const ScratchFolder& folder) : files_(files), folder_(folder) {}

    void follow(STEPControl_Reader& reader) {
        for (const std::string& name : namesReferredTo(reader)) {
            const bool isItself = !chain_.empty() && name == chain_.back(); // which OpenCASCADE ignores
            if (!isItself && std::ranges::count(chain_, name) > 0)
                throw InvalidInput("the assembly's files refer to one another in a circle, through " + inQuotes(name));
            if (!seen_.insert(name).second)
                continue;
            if (isBareFileName(name) && files_.companions.contains(name))
                enter(name);
            else if (isBareFileName(name) && !isStepName(name))
                found.documents.push_back(name);
            else
                missing.push_back(name);
        }
    }

    References found;
    std::vector<std::string> missing;

private:
    void enter(const std::string& name) {
        found.parts.push_back(name);
        chain_.push_back(name);
        requireNesting(count(chain_));
        STEPControl_Reader reader;
        within(printable(name), [&] { parseStep(reader, folder_.pathOf(name)); });
        follow(reader);
        chain_.pop_back();
    }

    const ModelFiles& files_;
    const ScratchFolder& folder_;
    std::vector<std::string> chain_;
    std::set<std::string> seen_;
};

} // namespace

void parseStep(STEPControl_Reader& reader, const std::string& path) {
    if (reader.ReadFile(path.c_str()) != IFSelect_RetDone)
        throw InvalidInput("this is not valid STEP: its syntax is broken");
    requireParsed(*reader.WS());
}

References provideCompanions(STEPControl_Reader& reader, const ModelFiles& files, const ScratchFolder& folder) {
    // Which name a reference stands for depends on the files that exist, so all are there before any is followed.
    for (const auto& companion : files.companions)
        if (isBareFileName(companion.first) && isStepName(companion.first))
            within(printable(companion.first),
                   [&] { return folder.add(companion.first, requireWhole(companion.second, Format::Step)); });
    defuseDocuments(*reader.Model());
    Search search(files, folder);
    search.follow(reader);
    if (!search.missing.empty())
        throw MissingFiles(search.missing);
    return search.found;
}

} // namespace ballpoint::cad
