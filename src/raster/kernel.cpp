#include "raster/kernel.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>

namespace linden {
namespace {

/// Of the pixel whose middle lies `x`, `y` from a disc's centre.
Coverage discCoverage(double x, double y, double radiusSquared) {
    Coverage covered = 0;
    for (int sample = 0; sample < 64; ++sample) {
        // N-rooks sampling: no two samples share a row or a column, so level and upright lines get every shade.
        const double across = x + (sample - 31.5) / 64;
        const double down = y + ((sample * 27 & 63) - 31.5) / 64;
        covered |= Coverage{across * across + down * down <= radiusSquared} << sample;
    }
    return covered;
}

}  // namespace

Kernel::Kernel(double width)
    : radius_(std::max(1, static_cast<int>(width / 2 + 0.87))),
      area_(static_cast<std::size_t>(side()) * side()),
      tables_(512 * area_) {
    // Rounding points to the parts of a pixel scatters them across the line, which widens it a little.
    const double radiusSquared = std::pow(width / 2 - 0.015 * std::min(width, 1.0), 2);
    for (unsigned half = 0; half < 2; ++half) {
        for (unsigned parts = 1; parts < 256; ++parts) {
            Coverage* table = &tables_[(half * 256 + parts) * area_];
            const unsigned lowest = 1U << std::countr_zero(parts);
            if (lowest != parts) {
                const Coverage* one = &tables_[(half * 256 + lowest) * area_];
                std::transform(one, one + area_, table - lowest * area_, table, std::bit_or());
                continue;
            }
            const unsigned part = half * 8 + std::countr_zero(parts);
            for (int row = -radius_; row <= radius_; ++row) {
                for (int column = -radius_; column <= radius_; ++column) {
                    *table++ = discCoverage(column - ((part & 3) - 1.5) / 4, row - ((part >> 2) - 1.5) / 4,
                                            radiusSquared);
                }
            }
        }
    }
}

const Kernel& KernelCache::ofWidth(unsigned sixteenths) {
    const std::lock_guard lock(mutex_);
    return kernels_.try_emplace(sixteenths, sixteenths / 16.0).first->second;
}

}  // namespace linden
