#include "core/network/box_index.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS // which Boost 1.74 includes itself
#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/algorithms/equals.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

namespace ballpoint {
namespace {

namespace spatial = boost::geometry::index;
using TreePoint = boost::geometry::model::point<double, 2, boost::geometry::cs::cartesian>;
using TreeBox = boost::geometry::model::box<TreePoint>;
using TreeItem = std::pair<TreeBox, int>;

TreeBox treeBoxOf(const PlaneBox& box) {
    return {{box.low.x, box.low.y}, {box.high.x, box.high.y}};
}

} // namespace

struct BoxIndex::Tree : spatial::rtree<TreeItem, spatial::quadratic<8>> {
    using rtree::rtree;
};

BoxIndex::BoxIndex(std::span<const PlaneBox> boxes) {
    std::vector<TreeItem> items;
    items.reserve(boxes.size());
    for (const PlaneBox& box : boxes)
        items.emplace_back(treeBoxOf(box), static_cast<int>(items.size()));
    tree_ = std::make_unique<Tree>(items.begin(), items.end());
}

BoxIndex::BoxIndex(BoxIndex&&) noexcept = default;
BoxIndex& BoxIndex::operator=(BoxIndex&&) noexcept = default;
BoxIndex::~BoxIndex() = default;

void BoxIndex::insert(const PlaneBox& box, int number) {
    tree_->insert({treeBoxOf(box), number});
}

void BoxIndex::forEachIn(const PlaneBox& box, const std::function<bool(int)>& visit) const {
    // The tree's iterators could stop too, but take twice as long as this for the few that most searches find.
    struct Enough {};
    const auto take = [&](const TreeItem& item) {
        if (!visit(item.second))
            throw Enough();
    };
    try {
        tree_->query(spatial::intersects(treeBoxOf(box)), boost::make_function_output_iterator(take));
    } catch (Enough) {
        return;
    }
}

void BoxIndex::findNearest(PlanePoint point, std::vector<int>& found, unsigned most) const {
    found.clear();
    const auto take = [&](const TreeItem& item) { found.push_back(item.second); };
    tree_->query(spatial::nearest(TreePoint(point.x, point.y), most), boost::make_function_output_iterator(take));
}

} // namespace ballpoint
