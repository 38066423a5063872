#pragma once

#include "core/shape/plane_point.h"

#include <functional>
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
    /// Visits the numbers of those that meet the box, until `visit` returns false.
    void forEachIn(const PlaneBox& box, const std::function<bool(int)>& visit) const;
    /// Replaces `found` by the numbers of the `most` that are nearest to a point, in no order.
    void findNearest(PlanePoint point, std::vector<int>& found, unsigned most) const;

private:
    struct Tree;
    std::unique_ptr<Tree> tree_;
};

} // namespace ballpoint
