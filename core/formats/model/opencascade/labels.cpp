#include "core/formats/model/opencascade/labels.h"

#include "core/base/text.h"

#include <TDF_ChildIterator.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS_Iterator.hxx>
#include <TransferBRep_ShapeMapper.hxx>
#include <Transfer_FinderProcess.hxx>
#include <Transfer_SimpleBinderOfTransient.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <algorithm>

namespace ballpoint::cad {
namespace {

std::vector<TDF_Label> shapeLabelsOf(const TDocStd_Document& document) {
    std::vector<TDF_Label> labels;
    for (TDF_ChildIterator each(XCAFDoc_DocumentTool::ShapesLabel(document.Main()), true); each.More(); each.Next())
        labels.push_back(each.Value());
    return labels;
}

std::vector<std::pair<TopoDS_Shape, std::string>> productsOf(const TDocStd_Document& document) {
    std::vector<std::pair<TopoDS_Shape, std::string>> products;
    for (const TDF_Label& label : shapeLabelsOf(document))
        if (Handle(TDataStd_Name) name;
            XCAFDoc_ShapeTool::IsSimpleShape(label) && label.FindAttribute(TDataStd_Name::GetID(), name))
            products.emplace_back(XCAFDoc_ShapeTool::GetShape(label), TCollection_AsciiString(name->Get()).ToCString());
    return products;
}

/// Down to the faces and the free edges.
void collect(const TopoDS_Shape& shape, StoredSet& all) {
    if (!all.insert(storedOf(shape)).second || shape.ShapeType() == TopAbs_FACE || shape.ShapeType() == TopAbs_EDGE)
        return;
    for (TopoDS_Iterator each(shape); each.More(); each.Next())
        collect(each.Value(), all);
}

} // namespace

void Labels::name(const TopoDS_Shape& shape, std::string_view text) {
    text = trimmed(text);
    if (shape.IsNull() || text.empty() || text == "NONE") // which some programs call whatever has no name
        return;
    // Writers keep no compound, so its name goes to what it holds.
    for (const TopoDS_Shape& body : bodiesOf(shape))
        names_.emplace(storedOf(body), Named{body, std::string(text)});
}

void Labels::takeProductNames(const TDocStd_Document& document) {
    for (const auto& [shape, text] : productsOf(document))
        name(shape, text);
}

std::string Labels::nameOf(const TopoDS_Shape& shape) const {
    const auto found = names_.find(storedOf(shape));
    return found == names_.end() ? "" : found->second.name;
}

std::set<std::string> Labels::namesIn(const TopoDS_Shape& whole, const TDocStd_Document& document) const {
    StoredSet present;
    collect(whole, present);
    std::set<std::string> all;
    for (const auto& [stored, named] : names_)
        if (present.contains(stored))
            all.insert(named.name);
    for (const auto& [shape, name] : productsOf(document))
        all.emplace(trimmed(name));
    all.erase("");
    return all;
}

void hide(const TopoDS_Shape& shape, const TDocStd_Document& document) {
    const auto shapes = XCAFDoc_DocumentTool::ShapeTool(document.Main());
    if (TDF_Label label; shapes->SearchUsingMap(shape, label, true, true))
        XCAFDoc_DocumentTool::ColorTool(document.Main())->SetVisibility(label, false);
    else if (shape.ShapeType() < TopAbs_FACE)
        for (TopoDS_Iterator each(shape); each.More(); each.Next())
            hide(each.Value(), document);
}

StoredSet hiddenIn(const TDocStd_Document& document) {
    const auto colours = XCAFDoc_DocumentTool::ColorTool(document.Main());
    StoredSet hidden;
    for (const TDF_Label& label : shapeLabelsOf(document)) {
        if (colours->IsVisible(label))
            continue;
        // One placement of several may be hidden while the others show.
        TDF_Label placed;
        TDF_LabelSequence users;
        if (XCAFDoc_ShapeTool::GetReferredShape(label, placed))
            XCAFDoc_ShapeTool::GetUsers(placed, users);
        const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(label);
        if (shape.IsNull() ||
            std::any_of(users.begin(), users.end(), [&](const TDF_Label& user) { return colours->IsVisible(user); }))
            continue;
        for (const TopoDS_Shape& leaf : leavesOf(shape))
            hidden.insert(storedOf(leaf));
    }
    return hidden;
}

bool isHidden(const TopoDS_Shape& shape, const StoredSet& hidden) {
    const auto leaves = hidden.empty() ? std::vector<TopoDS_Shape>{} : leavesOf(shape);
    return !leaves.empty() &&
           std::ranges::all_of(leaves, [&](const TopoDS_Shape& leaf) { return hidden.contains(storedOf(leaf)); });
}

void forEachWritten(const Transfer_FinderProcess& process,
                    const std::function<void(const TopoDS_Shape&, const Entity&)>& visit) {
    for (int k = 1; k <= process.NbMapped(); ++k) {
        const auto mapper = Handle(TransferBRep_ShapeMapper)::DownCast(process.Mapped(k));
        std::set<const Transfer_Binder*> seen; // the chain of results can close on itself
        for (auto binder = process.MapItem(k); mapper && binder && seen.insert(binder.get()).second;
             binder = binder->NextResult())
            if (const auto own = Handle(Transfer_SimpleBinderOfTransient)::DownCast(binder); own && own->HasResult())
                visit(mapper->Value(), own->Result());
    }
}

} // namespace ballpoint::cad
