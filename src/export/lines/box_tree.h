#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <glm/common.hpp>
#include <glm/vec3.hpp>
#include <limits>
#include <vector>

#include "math/extent.h"

namespace linden {

/// A bounding volume hierarchy over numbered items, split at the median.
class BoxTree {
public:
    enum class Axes : std::uint8_t { xy, xyz };
    /// The rank of a box that is not worth a look.
    static constexpr double skip = std::numeric_limits<double>::infinity();

    BoxTree(std::size_t count, const std::function<Extent(std::size_t)>& extentOf, Axes axes);

    /// Searches leave the item out from now on.
    void remove(std::uint32_t item);

    /// Of two boxes side by side, the one of lower `rank(extent)` is searched first. `visit(item)` returns
    /// whether to go on. Boxes are ranked as late as can be, so `visit` may narrow the search.
    template <typename Rank, typename Visit>
    void search(const Rank& rank, const Visit& visit) const {
        if (!items_.empty()) searchIn(root(), rank, visit);
    }

private:
    static constexpr std::uint32_t leafItems = 8;

    struct Node {
        Extent extent;
        std::uint32_t items = 0;
    };
    /// A node, and its stretch of `items_`.
    struct Branch {
        std::size_t node;
        std::uint32_t first;
        std::uint32_t end;

        bool isLeaf() const { return end - first <= leafItems; }
        std::array<Branch, 2> halves() const {
            const std::uint32_t middle = first + (end - first) / 2;
            return {{{2 * node + 1, first, middle}, {2 * node + 2, middle, end}}};
        }
    };
    struct Builder;

    Branch root() const { return {0, 0, static_cast<std::uint32_t>(items_.size())}; }

    template <typename Rank, typename Visit>
    bool searchIn(Branch branch, const Rank& rank, const Visit& visit) const {
        if (branch.isLeaf()) {
            for (std::uint32_t slot = branch.first; slot < branch.end; ++slot) {
                if (!removed_[slot] && !visit(items_[slot])) return false;
            }
            return true;
        }
        const auto rankOf = [&](Branch half) {
            return nodes_[half.node].items > 0 ? rank(nodes_[half.node].extent) : skip;
        };
        const std::array<Branch, 2> halves = branch.halves();
        const std::array<double, 2> ranks{rankOf(halves[0]), rankOf(halves[1])};
        const int first = ranks[1] < ranks[0] ? 1 : 0;
        if (ranks[first] == skip) return true;
        if (!searchIn(halves[first], rank, visit)) return false;
        const Branch second = halves[1 - first];
        return ranks[1 - first] == skip || rankOf(second) == skip || searchIn(second, rank, visit);
    }

    std::vector<Node> nodes_;
    std::vector<std::uint32_t> items_;
    std::vector<std::uint32_t> slotOfItem_;
    std::vector<bool> removed_;
};

}  // namespace linden
