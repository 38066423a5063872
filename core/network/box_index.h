#pragma once

#include "core/path/plane_point.h"

#include <memory>

namespace ballpoint {

/// An R-tree of numbered boxes.
class BoxIndex {
public:
    /// Box k gets the number k.
    explicit BoxIndex(std::span<const PlaneBox> boxes = {});
    BoxIndex(BoxIndex&&) noexcept;
    BoxIndex& operator=(BoxIndex&&) noexcept;
    ~BoxIndex();

    void insert(const PlaneBox& box, int number);
    /// Replaces `found` by the numbers of those that meet the box, or by `most` of them.
    void find(const PlaneBox& box, std::vector<int>& found, std::size_t most) const;
    /// Likewise, in no order, for the `most` that are nearest to a point.
    void findNearest(PlanePoint point, std::vector<int>& found, unsigned most) const;

private:
    struct Tree;
    std::unique_ptr<Tree> tree_;
};

} // namespace ballpoint
