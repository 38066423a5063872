#include "widgets/canvas/tools/tool.h"

#include "widgets/canvas/tools/curve_tool.h"
#include "widgets/canvas/tools/node_tool.h"
#include "widgets/canvas/tools/pen_tool.h"
#include "widgets/canvas/tools/pencil_tool.h"
#include "widgets/canvas/tools/select_tool.h"

namespace ballpoint {

std::unique_ptr<Tool> makeTool(ToolKind kind, Canvas& canvas) {
    switch (kind) {
    case ToolKind::Select: return std::make_unique<SelectTool>(canvas);
    case ToolKind::Pen: return std::make_unique<PenTool>(canvas);
    case ToolKind::Pencil: return std::make_unique<PencilTool>(canvas);
    case ToolKind::Curve: return std::make_unique<CurveTool>(canvas, Kind::Curve);
    case ToolKind::Nurbs: return std::make_unique<CurveTool>(canvas, Kind::Spline);
    case ToolKind::Disk: return std::make_unique<CurveTool>(canvas, Kind::Disk);
    case ToolKind::Interval: return std::make_unique<CurveTool>(canvas, Kind::Interval);
    case ToolKind::Node: break;
    }
    return std::make_unique<NodeTool>(canvas);
}

} // namespace ballpoint
