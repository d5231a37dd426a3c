#include "render/depth_map.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

namespace linden {
namespace {

constexpr std::uint16_t noCaster = 65535;
constexpr float tiny = 1e-6F;

}  // namespace

DepthMap::DepthMap(std::span<std::uint16_t> texels, int side) : texels_(texels), side_(side) {
    std::ranges::fill(texels, noCaster);
}

DepthMap::Run DepthMap::runOf(float low, float high) const {
    // In this order, a NaN gives an empty run.
    const auto within = [&](float at) {
        return static_cast<int>(std::min(static_cast<float>(side_), std::max(0.0F, at + 0.5F)));
    };
    return {within(low), within(high)};
}

std::uint16_t DepthMap::depthOf(float z) const {
    const float depth = (0.5F - z / static_cast<float>(side_)) * noCaster;
    return static_cast<std::uint16_t>(std::min(noCaster - 1.0F, std::max(0.0F, depth)));
}

void DepthMap::put(int column, int row, float z) {
    std::uint16_t& texel = texels_[static_cast<std::size_t>(row) * side_ + column];
    texel = std::min(texel, depthOf(z));
}

bool DepthMap::isBuried(const glm::vec3& top, float radius) const {
    constexpr float leastTestedRadius = 2;
    const auto last = static_cast<float>(side_ - 1);
    if (!(top.x > -radius && top.y > -radius && top.x < last + 1 + radius && top.y < last + 1 + radius))
        return true;
    if (radius < leastTestedRadius) return false;
    const std::uint16_t depth = depthOf(top.z);
    constexpr std::array<glm::vec2, 7> probes{
        {{0, 0}, {0.8F, 0}, {-0.8F, 0}, {0.4F, 0.7F}, {-0.4F, 0.7F}, {0.4F, -0.7F}, {-0.4F, -0.7F}}};
    return std::ranges::all_of(probes, [&](glm::vec2 probe) {
        const glm::ivec2 at(glm::clamp(glm::vec2(top) + probe * radius, 0.0F, last));
        return texels_[static_cast<std::size_t>(at.y) * side_ + at.x] <= depth;
    });
}

bool DepthMap::dithers(float share) {
    constexpr float goldenRatio = 0.618034F;
    threshold_ += threshold_ < 1 - goldenRatio ? goldenRatio : goldenRatio - 1;
    return threshold_ < share;
}

void DepthMap::addBall(const glm::vec3& center, float radius) {
    constexpr float largestOneTexelRadius = 0.6F;
    if (radius <= largestOneTexelRadius) {
        const auto side = static_cast<float>(side_);
        if (center.x >= 0 && center.y >= 0 && center.x < side && center.y < side &&
            dithers(4 * radius * radius))
            put(static_cast<int>(center.x), static_cast<int>(center.y), center.z);
        return;
    }
    if (isBuried(center, radius)) return;
    const std::uint16_t depth = depthOf(center.z);
    const Run rows = runOf(center.y - radius, center.y + radius);
    for (int row = rows.first; row < rows.end; ++row) {
        const float down = static_cast<float>(row) + 0.5F - center.y;
        const float half = std::sqrt(std::max(0.0F, radius * radius - down * down));
        const Run columns = runOf(center.x - half, center.x + half);
        for (std::uint16_t& texel : texels_.subspan(static_cast<std::size_t>(row) * side_ + columns.first,
                                                    columns.end - columns.first))
            texel = std::min(texel, depth);
    }
}

void DepthMap::addCapsule(const glm::vec3& from, const glm::vec3& to, float fromRadius, float toRadius) {
    const glm::vec3 run = to - from;
    const float squared = std::max(run.x * run.x + run.y * run.y, tiny);
    const float reach = std::max({fromRadius, toRadius, 0.5F});
    // Seen end-on, a tapering stem is as wide as its wider end.
    if (std::abs(toRadius - fromRadius) > 1) addBall(toRadius > fromRadius ? to : from, reach);
    if (squared < 4 * reach * reach && isBuried(from, reach) && isBuried(to, reach)) return;
    const Run rows = runOf(std::min(from.y, to.y) - reach, std::max(from.y, to.y) + reach);
    const float perRow = std::abs(run.y) > tiny ? 1 / run.y : 1 / tiny;
    for (int row = rows.first; row < rows.end; ++row) {
        const float down = static_cast<float>(row) + 0.5F - from.y;
        const auto xAt = [&](float y) { return from.x + run.x * std::clamp(y * perRow, 0.0F, 1.0F); };
        const float left = xAt(down - reach);
        const float right = xAt(down + reach);
        const Run columns = runOf(std::min(left, right) - reach, std::max(left, right) + reach);
        for (int column = columns.first; column < columns.end; ++column) {
            const glm::vec2 at(static_cast<float>(column) + 0.5F - from.x, down);
            const float share = std::clamp(glm::dot(at, glm::vec2(run)) / squared, 0.0F, 1.0F);
            const glm::vec2 gap = at - glm::vec2(run) * share;
            const float radius = fromRadius + (toRadius - fromRadius) * share;
            if (glm::dot(gap, gap) <= std::max(radius * radius, 0.25F) &&
                (radius >= 0.5F || dithers(2 * radius)))
                put(column, row, from.z + run.z * share);
        }
    }
}

void DepthMap::addDisc(const glm::vec3& from, const glm::vec3& to, float radius) {
    const glm::vec3 center = (from + to) / 2.0F;
    const float length = glm::distance(from, to);
    const glm::vec3 axis = (to - from) / length;
    if (isBuried(center, radius)) return;
    const Run rows = runOf(center.y - radius, center.y + radius);
    const Run columns = runOf(center.x - radius, center.x + radius);
    for (int row = rows.first; row < rows.end; ++row) {
        for (int column = columns.first; column < columns.end; ++column) {
            const glm::vec2 offset = glm::vec2(column, row) + 0.5F - glm::vec2(center);
            const float lift = std::sqrt(std::max(0.0F, radius * radius - glm::dot(offset, offset)));
            const float along = glm::dot(offset, glm::vec2(axis));
            if (lift > 0 && std::abs(along) - std::abs(axis.z) * lift <= std::max(length, 1.0F) / 2)
                put(column, row,
                    center.z + std::clamp(-((axis.z < 0 ? -along : along) + length / 2) /
                                              std::max(std::abs(axis.z), tiny),
                                          -lift, lift));
        }
    }
}

void DepthMap::addTriangle(const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) {
    const Run rows = runOf(std::min({a.y, b.y, c.y}), std::max({a.y, b.y, c.y}));
    for (int row = rows.first; row < rows.end; ++row) {
        const float y = static_cast<float>(row) + 0.5F;
        // Where the row crosses two of the sides, as x and z.
        glm::vec2 left(std::numeric_limits<float>::infinity(), 0);
        glm::vec2 right = -left;
        for (const auto& [from, to] : {std::pair(&a, &b), std::pair(&b, &c), std::pair(&c, &a)}) {
            if ((from->y < y) == (to->y < y)) continue;
            const glm::vec3 at = *from + (*to - *from) * ((y - from->y) / (to->y - from->y));
            if (at.x < left.x) left = {at.x, at.z};
            if (at.x > right.x) right = {at.x, at.z};
        }
        const Run columns = runOf(left.x, right.x);
        const float slope = (right.y - left.y) / std::max(right.x - left.x, tiny);
        for (int column = columns.first; column < columns.end; ++column)
            put(column, row, left.y + slope * (static_cast<float>(column) + 0.5F - left.x));
    }
}

}  // namespace linden
