#include "export/lines/box_tree.h"

#include <algorithm>
#include <bit>
#include <glm/geometric.hpp>

namespace linden {

struct BoxTree::Builder {
    struct Item {
        glm::vec3 middle;
        std::uint32_t number;
    };

    std::vector<Node>& nodes;
    const std::function<Extent(std::size_t)>& extentOf;
    Axes axes;
    std::vector<Item> items;

    void build(Branch branch) {
        Node& node = nodes[branch.node];
        node.items = branch.end - branch.first;
        if (branch.isLeaf()) {
            for (std::uint32_t slot = branch.first; slot < branch.end; ++slot)
                node.extent.add(extentOf(items[slot].number));
            return;
        }
        Extent middles;
        for (std::uint32_t slot = branch.first; slot < branch.end; ++slot)
            middles.add(Extent::around(items[slot].middle));
        const glm::dvec3 sides = middles.sides();
        int axis = sides.y > sides.x ? 1 : 0;
        if (axes == Axes::xyz && sides.z > sides[axis]) axis = 2;
        const std::array<Branch, 2> halves = branch.halves();
        std::nth_element(items.begin() + branch.first, items.begin() + halves[0].end,
                         items.begin() + branch.end,
                         [axis](const Item& a, const Item& b) { return a.middle[axis] < b.middle[axis]; });
        for (const Branch half : halves) {
            build(half);
            node.extent.add(nodes[half.node].extent);
        }
    }
};

BoxTree::BoxTree(std::size_t count, const std::function<Extent(std::size_t)>& extentOf, Axes axes)
    : nodes_(2 * std::bit_ceil(count / leafItems + 1)), items_(count), slotOfItem_(count), removed_(count) {
    Builder builder{nodes_, extentOf, axes};
    builder.items.reserve(count);
    for (std::uint32_t item = 0; item < count; ++item) {
        builder.items.push_back({extentOf(item).middle(), item});
    }
    builder.build(root());
    for (std::uint32_t slot = 0; slot < count; ++slot) {
        items_[slot] = builder.items[slot].number;
        slotOfItem_[items_[slot]] = slot;
    }
}

void BoxTree::remove(std::uint32_t item) {
    const std::uint32_t slot = slotOfItem_[item];
    if (removed_[slot]) return;
    removed_[slot] = true;
    for (Branch branch = root();;) {
        --nodes_[branch.node].items;
        if (branch.isLeaf()) return;
        const std::array<Branch, 2> halves = branch.halves();
        branch = halves[slot < halves[0].end ? 0 : 1];
    }
}

}  // namespace linden
