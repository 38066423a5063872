#include "core/base/text.h"
#include "core/formats/files.h"
#include "core/formats/model/opencascade/assembly.h"
#include "core/formats/model/opencascade/parts.h"
#include "tests/benchmarks/table.h"
#include "tests/support/solids.h"

#include <BRepCheck_Analyzer.hxx>
#include <ShapeCustom.hxx>
#include <ShapeCustom_RestrictionParameters.hxx>

#include <filesystem>

namespace ballpoint::bench {
namespace {

Work ours(const std::string& path, double tolerance) {
    const std::string bytes = readBytes(path);
    const Format format = readDrawing(bytes).format;
    const auto result = std::make_shared<std::string>();
    return {[=] { *result = testing::reducedModel(readDrawing(bytes).drawing, format, 3, tolerance).bytes; },
            [=] {
                const testing::SolidFacts facts = testing::factsOf(*result, format);
                return Figures{{"surface points", facts.surfacePoints}, {"valid", facts.valid}};
            }};
}

Work theirs(const std::string& path, double tolerance) {
    const std::string bytes = readBytes(path);
    const Format format = readDrawing(bytes).format;
    const auto result = std::make_shared<TopoDS_Shape>();
    const auto restrict = [=] {
        const cad::Assembly assembly(ModelFiles{format, bytes});
        // It needs the fewest points with C0. Swept surfaces stay swept, as they do for us.
        const Handle(ShapeCustom_RestrictionParameters) kinds = new ShapeCustom_RestrictionParameters;
        kinds->ConvertRevolutionSurf() = kinds->ConvertExtrusionSurf() = false;
        *result = ShapeCustom::BSplineRestriction(assembly.whole(), tolerance, 1e-5, 3, 10'000, GeomAbs_C0, GeomAbs_C0,
                                                  true, false, kinds);
    };
    return {restrict, [=] {
                Figures figures{{"valid", BRepCheck_Analyzer(*result).IsValid()}};
                for (const cad::Part& part : cad::partsOf(*result))
                    figures["surface points"] += kindOf(part.shape) == Kind::Surface ? pointCount(part.shape) : 0;
                return figures;
            }};
}

} // namespace

void addModelCases() {
    for (const auto& [name, tolerance] :
         {std::pair("linkrods.step", 0.00056), {"M6-1x12-countersunk-screw.step", 0.002}, {"bearing.iges", 0.000016}}) {
        const std::string path = modelsFolder() + '/' + name, row = name + (" within " + exactText(tolerance));
        if (modelsFolder().empty() || !std::filesystem::exists(path))
            continue;
        add("Whole models to cubic", row, "Ballpoint: read, reduce, prove, write, read back",
            [path, own = tolerance] { return ours(path, own); });
        add("Whole models to cubic", row, "OpenCASCADE: read, restrict",
            [path, own = tolerance] { return theirs(path, own); });
    }
}

} // namespace ballpoint::bench
