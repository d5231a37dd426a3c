#include "export/lines/welder.h"

#include <bit>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "base/hash.h"

namespace linden {
namespace {

constexpr std::uint32_t noPoint = ~0U;
/// With larger cells, fewer points lie near enough to a side that the next cell needs a look.
constexpr double tolerancesPerCell = 8;

}  // namespace

Welder::Welder(double tolerance, std::size_t expected)
    : tolerance_(tolerance), buckets_(std::bit_ceil(expected + 1), noPoint) {}

Welder::Cell Welder::cellOf(const glm::dvec3& point) const {
    constexpr double farthestCell = 1e18;
    return Cell(glm::clamp(glm::round(point / (tolerance_ * tolerancesPerCell)), -farthestCell, farthestCell));
}

std::uint32_t& Welder::bucketOf(const Cell& cell) {
    std::uint64_t hash = 0;
    for (int axis = 0; axis < 3; ++axis) {
        hash = (hash + static_cast<std::uint64_t>(cell[axis])) * goldenRatioBits;
        hash ^= hash >> 32;
    }
    return buckets_[hash & (buckets_.size() - 1)];
}

std::uint32_t Welder::weld(const glm::dvec3& point) {
    const Cell low = cellOf(point - tolerance_);
    const Cell high = cellOf(point + tolerance_);
    std::uint32_t nearest = noPoint;
    double least = tolerance_;
    for (Cell cell = low; cell.x <= high.x; ++cell.x) {
        for (cell.y = low.y; cell.y <= high.y; ++cell.y) {
            for (cell.z = low.z; cell.z <= high.z; ++cell.z) {
                for (std::uint32_t other = bucketOf(cell); other != noPoint; other = earlier_[other]) {
                    const double apart = glm::distance(points_[other], point);
                    if (apart > least) continue;
                    least = apart;
                    nearest = other;
                }
            }
        }
    }
    if (nearest != noPoint) return nearest;
    std::uint32_t& bucket = bucketOf(cellOf(point));
    earlier_.push_back(bucket);
    bucket = points_.size();
    points_.push_back(point);
    return bucket;
}

}  // namespace linden
