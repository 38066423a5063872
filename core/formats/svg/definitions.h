#pragma once

#include "core/formats/svg/context.h"
#include "core/formats/svg/tree.h"

#include <set>

namespace ballpoint::svg {

/// Definition::kin within an element. That sets its outlines apart if it is clipped or blended as a whole, is a link,
/// or has a name or data that joining would lose.
[[nodiscard]] std::size_t kinWithin(const Element& element, const Properties& own, std::size_t outer);

/// The outlines of a file's shape elements. Each is read once, and learns from every use what may be done to it.
class Definitions {
public:
    struct Subpath {
        std::shared_ptr<Definition> definition;
        bool closed = false;
    };
    struct Outlines {
        std::vector<Subpath> subpaths;
        /// As in PathData.
        bool broken = false;
        bool repeatsAnEnd = false;
    };

    explicit Definitions(const Tree& tree);

    /// For one use of the element, whose properties the context has taken on.
    [[nodiscard]] const Outlines& at(const Element& element, const Properties& own, const Context& context);

    ParsedPaths parsed;

private:
    [[nodiscard]] Outlines defined(const Element& element, const Properties& own, PathData data) const;
    [[nodiscard]] std::size_t roomIn(const Element& element, const Properties& own, const PathData& data,
                                     int subpath) const;
    [[nodiscard]] std::string obstacleAt(const Element& element, const Properties& own, const Context& context) const;

    [[nodiscard]] bool isSelectedByOutline(const Element& element) const;

    const Tree& tree_;
    /// Those that text or a motion follows.
    std::set<const Element*> followed_;
    /// Those that any other refers to.
    std::set<const Element*> linked_;
    /// Whether the drawing takes the size of the window that shows it.
    bool fillsWindow_;
    std::unordered_map<const Element*, Outlines> known_;
};

} // namespace ballpoint::svg
