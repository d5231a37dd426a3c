#include "scene/paint/brush.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace linden {
namespace {

/// The same profile as shaders/shape.frag.
std::uint8_t coverageAt(double distance, double width, bool antialiased) {
    const double coverage = std::clamp(std::max(width, 1.0) / 2 + 0.5 - distance, 0.0, 1.0);
    if (!antialiased) return coverage >= 0.5 ? 255 : 0;
    return static_cast<std::uint8_t>(std::lround(255 * coverage * std::min(width, 1.0)));
}

}  // namespace

Brush::Brush(double width, bool antialiased)
    : reach_(std::max(1, static_cast<int>(width / 2 + 0.87))),
      area_(static_cast<std::size_t>(side()) * side()),
      tables_(512 * area_) {
    // Points lie a little apart along a line, which would make it look thinner than it is.
    constexpr double spacingSquared = 0.03;
    for (unsigned half = 0; half < 2; ++half) {
        for (unsigned parts = 1; parts < 256; ++parts) {
            std::uint8_t* table = &tables_[(half * 256 + parts) * area_];
            const unsigned lowest = 1U << std::countr_zero(parts);
            if (lowest != parts) {
                const std::uint8_t* one = &tables_[(half * 256 + lowest) * area_];
                const std::uint8_t* others = &tables_[(half * 256 + parts - lowest) * area_];
                std::transform(one, one + area_, others, table, [](auto a, auto b) { return std::max(a, b); });
                continue;
            }
            const unsigned part = half * 8 + std::countr_zero(parts);
            for (int row = -reach_; row <= reach_; ++row) {
                for (int column = -reach_; column <= reach_; ++column) {
                    const double x = column - ((part & 3) - 1.5) / 4;
                    const double y = row - ((part >> 2) - 1.5) / 4;
                    *table++ = coverageAt(std::sqrt(std::max(0.0, x * x + y * y - spacingSquared)), width,
                                          antialiased);
                }
            }
        }
    }
}

const Brush& BrushBox::ofWidth(unsigned sixteenths) {
    const std::lock_guard lock(mutex_);
    return brushes_.try_emplace(sixteenths, sixteenths / 16.0, antialiased_).first->second;
}

}  // namespace linden
