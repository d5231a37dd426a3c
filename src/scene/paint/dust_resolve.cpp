#include <algorithm>
#include <bit>
#include <cstring>
#include <limits>

#include "scene/paint/brush.h"
#include "scene/paint/dust.h"

namespace linden {
namespace {

constexpr int bandRows = 48;

/// Coverage in the top byte and the colour below it, so that the greater number is the greater coverage.
using Tint = std::uint32_t;

template <int FixedSide>
void spread(const Brush& brush, unsigned parts, Tint color, Tint* corner, int stride) {
    const int side = FixedSide > 0 ? FixedSide : brush.side();
    const std::uint8_t* upper = brush.upper(parts);
    const std::uint8_t* lower = brush.lower(parts);
#pragma GCC unroll 3
    for (int row = 0; row < side; ++row, corner += stride, upper += side, lower += side) {
#pragma GCC unroll 3
        for (int column = 0; column < side; ++column) {
            corner[column] =
                std::max(corner[column], Tint{std::max(upper[column], lower[column])} << 24 | color);
        }
    }
}

Color scaledColor(Tint tint, unsigned factor, unsigned alpha) {
    const Tint redAndBlue = ((tint & 0xff00ff) * factor >> 8) & 0xff00ff;
    const Tint green = ((tint & 0xff00) * factor >> 8) & 0xff00;
    return {static_cast<std::uint8_t>(redAndBlue), static_cast<std::uint8_t>(green >> 8),
            static_cast<std::uint8_t>(redAndBlue >> 16), static_cast<std::uint8_t>(alpha)};
}

bool holdsDust(Dust::Cell cell) {
    return cell != 0 && (cell & Dust::claimed) == 0;
}

}  // namespace

void Dust::resolve(Drawing& drawing, const Job& job) const {
    if (!sprinkled_) return;
    const std::size_t area = static_cast<std::size_t>(size_.width) * size_.height;
    drawing.dust.resize(area);
    drawing.dustDepth.resize(spatial_ ? area : 0);
    BrushBox brushes(drawing.antialiased);
    job.parallelFor((size_.height + bandRows - 1) / bandRows, [&](std::size_t band) {
        const int first = static_cast<int>(band) * bandRows;
        resolveRows(first, std::min(size_.height, first + bandRows), drawing, brushes);
    });
}

void Dust::resolveRows(int first, int last, Drawing& drawing, BrushBox& brushes) const {
    // Room for the sources above and below the band, and for their own spread.
    const int tintStride = size_.width + 4 * reach_;
    thread_local std::vector<Tint> tints;
    tints.assign(static_cast<std::size_t>(tintStride) * (last - first + 4 * reach_), 0);
    const auto tintRow = [&](int row) { return &tints[(row - first + 2 * reach_) * tintStride + 2 * reach_]; };
    const auto cellRow = [&](int row) {
        return &cells_[static_cast<std::size_t>(row + margin_) * stride_ + margin_];
    };

    const Brush* brush = nullptr;
    unsigned brushWidth = 0;
    const int stride = stride_;
    const int end = size_.width + reach_;
    for (int row = first - reach_; row < last + reach_; ++row) {
        const Cell* cells = cellRow(row);
        Tint* out = tintRow(row);
        for (int column = -reach_; column < end; ++column) {
            const Cell* cell = cells + column;
            if (!holdsDust(*cell)) continue;
            const unsigned parts = *cell & 0xffff;
            const unsigned width = (*cell >> 16) & 0x7fff;
            if (width != brushWidth) brush = &brushes.ofWidth(brushWidth = width);
            const auto color = static_cast<Tint>(*cell >> 32);
            const int reach = brush->reach();
            const int middle = reach * brush->side() + reach;
            const bool surrounded = cell[-1] != 0 && cell[1] != 0 && cell[-stride] != 0 && cell[stride] != 0;
            if (surrounded && std::max(brush->upper(parts)[middle], brush->lower(parts)[middle]) >= 200 &&
                cell[-stride - 1] != 0 && cell[-stride + 1] != 0 && cell[stride - 1] != 0 &&
                cell[stride + 1] != 0) {
                out[column] = 0xff000000 | color;
            } else if (reach == 1) {
                spread<3>(*brush, parts, color, out + column - tintStride - 1, tintStride);
            } else {
                spread<0>(*brush, parts, color, out + column - reach * (tintStride + 1), tintStride);
            }
        }
    }

    const int width = size_.width;
    for (int row = first; row < last; ++row) {
        const Cell* cells = cellRow(row);
        const Tint* in = tintRow(row);
        Color* out = &drawing.dust[static_cast<std::size_t>(row) * width];
        for (int column = 0; column < width; ++column) {
            const unsigned alpha = in[column] >> 24;
            const Tint color = holdsDust(cells[column]) ? static_cast<Tint>(cells[column] >> 32) : in[column];
            out[column] = scaledColor(color, alpha + (alpha >> 7), alpha);
        }
        if (spatial_) shadeRow(row, drawing);
    }
}

/// Dust has no surface to light, so it darkens with distance and where nearer dust stands beside it.
void Dust::shadeRow(int row, Drawing& drawing) const {
    constexpr float far = -std::numeric_limits<float>::max();
    for (int column = 0; column < size_.width; ++column) {
        const std::size_t pixel = static_cast<std::size_t>(row) * size_.width + column;
        Color& color = drawing.dust[pixel];
        drawing.dustDepth[pixel] = far;
        if (color.alpha == 0) continue;
        const auto depthAt = [&](int right, int down) {
            const auto index =
                static_cast<std::size_t>(row + down + margin_) * stride_ + column + right + margin_;
            return cells_[index] == 0 ? far : depths_[index];
        };
        float depth = depthAt(0, 0);
        for (int ring = 1; depth == far && ring <= reach_; ++ring) {
            for (int along = -ring; along <= ring; ++along) {
                depth = std::max({depth, depthAt(along, -ring), depthAt(along, ring), depthAt(-ring, along),
                                  depthAt(ring, along)});
            }
        }
        float shadow = 0;
        for (const auto& [right, down] : {std::pair{-2, -2}, {0, -3}, {-3, 0}, {2, -1}}) {
            shadow += std::clamp((depthAt(right, down) - depth) / 24, 0.0F, 1.0F);
        }
        const float light =
            (0.8F + 0.3F * std::clamp(depth / drawing.depthRange, -1.0F, 0.66F)) * (1 - 0.13F * shadow);
        color = scaledColor(std::bit_cast<Tint>(color), static_cast<unsigned>(light * 256), color.alpha);
        drawing.dustDepth[pixel] = depth;
    }
}

}  // namespace linden
