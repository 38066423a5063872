#pragma once

// The names of bodies, faces and free curves, and what is hidden. OpenCASCADE's document carries the names of products
// and, for STEP alone, what is hidden; the rest would be lost between its reader and its writer.

#include "core/formats/model/opencascade/file_faults.h"
#include "core/formats/model/opencascade/topology.h"

#include <functional>
#include <set>
#include <unordered_map>

class TDocStd_Document;
class Transfer_FinderProcess;

namespace ballpoint::cad {

class Labels {
public:
    /// A shape keeps the first name that it is given. A blank name is none.
    void name(const TopoDS_Shape& shape, std::string_view text);
    /// For shapes that will be no products, as in IGES: those with no name of their own get their product's.
    void takeProductNames(const TDocStd_Document& document);
    /// Empty if it has none.
    [[nodiscard]] std::string nameOf(const TopoDS_Shape& shape) const;
    /// Those of the shapes that are in `whole`, and of the document's products.
    [[nodiscard]] std::set<std::string> namesIn(const TopoDS_Shape& whole, const TDocStd_Document& document) const;

private:
    struct Named {
        /// Held, so that its address is not used again.
        TopoDS_Shape shape;
        std::string name;
    };

    std::unordered_map<Stored, Named> names_;
};

void hide(const TopoDS_Shape& shape, const TDocStd_Document& document);
/// The faces and free edges that are hidden wherever they are placed.
[[nodiscard]] StoredSet hiddenIn(const TDocStd_Document& document);
/// Whether it has faces or free edges, and all are among `hidden`.
[[nodiscard]] bool isHidden(const TopoDS_Shape& shape, const StoredSet& hidden);

/// Visits each shape that a writer has turned into entities, with each of those.
void forEachWritten(const Transfer_FinderProcess& process,
                    const std::function<void(const TopoDS_Shape&, const Entity&)>& visit);

} // namespace ballpoint::cad
