#include "raster/dust.h"

#include <algorithm>
#include <cstring>
#include <limits>

#include "base/lanes.h"
#include "math/sample.h"

namespace linden {
namespace {

/// Rounds down, as `low` is not negative.
int clampedInt(double value, int low, int high) {
    return static_cast<int>(std::min<double>(std::max<double>(value, low), high));
}

}  // namespace

Dust::Dust(Size size, double widest, bool spatial)
    : size_(size),
      spatial_(spatial),
      radius_(static_cast<int>(widest / 2 + 0.9) + 1),
      margin_((radius_ + (spatial ? shadeRadius : 1) + 2 * tileSide - 1) / tileSide * tileSide),
      stride_((size.width + tileSide - 1) / tileSide * tileSide + 2 * margin_),
      rows_((size.height + tileSide - 1) / tileSide * tileSide + 2 * margin_),
      parts_(static_cast<std::size_t>(stride_) * rows_),
      styles_(parts_.size()),
      depths_(spatial ? parts_.size() : 0),
      tiles_(parts_.size() / (tileSide * tileSide)) {
    std::memset(parts_.data(), 0, parts_.size() * sizeof(Parts));
}

std::size_t Dust::claim(int column, int row, PackedStyle style) {
    const std::size_t index = static_cast<std::size_t>(row) * stride_ + column;
    if (parts_[index] != 0) return 0;
    constexpr Parts middle = 1 << 10;
    parts_[index] = middle;
    styles_[index] = style;
    return 1;
}

std::size_t Dust::claimLine(glm::dvec2 from, glm::dvec2 to) {
    const glm::dvec2 run = to - from;
    const int steps = static_cast<int>(std::max(std::abs(run.x), std::abs(run.y))) + 1;
    const glm::dvec2 step = run / static_cast<double>(steps);
    glm::dvec2 point = from + static_cast<double>(margin_);
    std::size_t count = 0;
    for (int index = 0; index <= steps; ++index, point += step) {
        if (point.x >= 0 && point.y >= 0 && point.x < stride_ && point.y < rows_) {
            count += claim(static_cast<int>(point.x), static_cast<int>(point.y), claimed);
        }
    }
    return count;
}

std::size_t Dust::claimPolygon(std::span<const glm::dvec3> corners, PackedStyle style) {
    struct Crossing {
        int row;
        int column;
        int winding;
    };
    thread_local std::vector<Crossing> crossings;
    crossings.clear();
    // Shifted so that pixel centres lie on whole numbers.
    const double shift = margin_ - 0.5;
    for (std::size_t index = 0; index < corners.size(); ++index) {
        const glm::dvec3 a = corners[index] + shift;
        const glm::dvec3 b = corners[(index + 1) % corners.size()] + shift;
        const int end = clampedInt(std::max(a.y, b.y) + 1, 0, rows_);
        for (int row = clampedInt(std::min(a.y, b.y) + 1, 0, rows_); row < end; ++row) {
            const double x = a.x + (row - a.y) / (b.y - a.y) * (b.x - a.x);
            crossings.push_back({row, clampedInt(x + 1, 0, stride_), a.y < b.y ? 1 : -1});
        }
    }
    std::sort(crossings.begin(), crossings.end(), [](const Crossing& a, const Crossing& b) {
        return std::tie(a.row, a.column) < std::tie(b.row, b.column);
    });
    std::size_t count = 0;
    int winding = 0;
    for (std::size_t index = 0; index + 1 < crossings.size(); ++index) {
        const Crossing& here = crossings[index];
        winding += here.winding;
        if (winding == 0) continue;
        for (int column = here.column; column < crossings[index + 1].column; ++column)
            count += claim(column, here.row, style);
    }
    return count;
}

void Dust::dropClaims() {
    for (std::size_t index = 0; index < parts_.size(); ++index) {
        if (parts_[index] != 0 && styles_[index] == claimed) parts_[index] = 0;
    }
}

void Dust::fill(std::span<const glm::dvec3> corners, PackedStyle style) {
    constexpr double outlineSpacing = 0.4;
    for (std::size_t index = 0; index < corners.size(); ++index) {
        samplePoints({.from = corners[index], .to = corners[(index + 1) % corners.size()]}, outlineSpacing,
                     [&](const glm::dvec3& point) { put(point, style); });
    }
    claimPolygon(corners, style);
}

bool Dust::reexamine(Tile& tile, int column, int row) const {
    constexpr int area = tileSide * tileSide;
    const std::size_t first = (static_cast<std::size_t>(row) * stride_ + column) * tileSide;
    const auto indexOf = [&](unsigned pixel) { return first + pixel / tileSide * stride_ + pixel % tileSide; };
    static_assert(tileSide == lanes::count);
    for (; tile.taken < tileSide; ++tile.taken) {
        const auto parts = lanes::load<lanes::Shorts>(&parts_[indexOf(tile.taken * tileSide)]);
        if (lanes::any(lanes::zeros(parts))) return false;
    }
    // Depths rise slowly, so they are read again only now and then.
    constexpr int queriesPerReading = 8;
    if (tile.queries++ % queriesPerReading != 0) return false;
    tile.floor = std::numeric_limits<float>::infinity();
    for (int pixel = 0; spatial_ && pixel < area; ++pixel)
        tile.floor = std::min(tile.floor, depths_[indexOf(pixel)]);
    return true;
}

bool Dust::covers(const Ball& ball) {
    const glm::dvec2 center = (glm::dvec2(ball.center) + static_cast<double>(margin_)) / double{tileSide};
    const double radius = ball.radius / tileSide;
    const float nearest = spatial_ ? static_cast<float>(ball.center.z + ball.radius) : 0;
    const int border = margin_ / tileSide;
    const int lastRow = clampedInt(center.y + radius, border, rows_ / tileSide - border - 1);
    const int lastColumn = stride_ / tileSide - border - 1;
    for (int row = clampedInt(center.y - radius, border, lastRow); row <= lastRow; ++row) {
        const double rise = std::max({0.0, row - center.y, center.y - row - 1});
        const double half = std::sqrt(std::max(0.0, radius * radius - rise * rise));
        const int end = clampedInt(center.x + half, border, lastColumn);
        for (int column = clampedInt(center.x - half, border, lastColumn); column <= end; ++column) {
            if (!tileHides(column, row, nearest)) return false;
        }
    }
    return true;
}

}  // namespace linden
