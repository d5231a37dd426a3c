#include <algorithm>
#include <bit>
#include <cstring>
#include <limits>

#include "scene/paint/brush.h"
#include "scene/paint/dust.h"

namespace linden {
namespace {

constexpr int bandRows = 24;

/// Red in the lowest byte.
using Tint = std::uint32_t;

/// A pixel of the picture as the dust spreads over it.
struct Stain {
    Coverage coverage;
    Tint color;
};

template <int FixedSide>
void spread(const Brush& brush, unsigned parts, Tint color, Stain* corner, int stride) {
    const int side = FixedSide > 0 ? FixedSide : brush.side();
    const Coverage* upper = brush.upper(parts);
    const Coverage* lower = brush.lower(parts);
#pragma GCC unroll 3
    for (int row = 0; row < side; ++row, corner += stride, upper += side, lower += side) {
#pragma GCC unroll 3
        for (int column = 0; column < side; ++column) {
            const Coverage fresh = upper[column] | lower[column];
            Stain& stain = corner[column];
            stain.color ^= (stain.color ^ color) & -static_cast<Tint>(fresh > stain.coverage);
            stain.coverage |= fresh;
        }
    }
}

/// From 0 to 256. Counted by hand, as the baseline x86-64 has no instruction for it.
unsigned opacityOf(Coverage bits) {
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return 4 * static_cast<unsigned>(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

Color scaledColor(Tint tint, unsigned factor, unsigned alpha) {
    const Tint redAndBlue = ((tint & 0xff00ff) * factor >> 8) & 0xff00ff;
    const Tint green = ((tint & 0xff00) * factor >> 8) & 0xff00;
    return std::bit_cast<Color>(redAndBlue | green | alpha << 24);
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
    BrushBox brushes;
    job.parallelFor((size_.height + bandRows - 1) / bandRows, [&](std::size_t band) {
        const int first = static_cast<int>(band) * bandRows;
        resolveRows(first, std::min(size_.height, first + bandRows), drawing, brushes);
    });
}

void Dust::resolveRows(int first, int last, Drawing& drawing, BrushBox& brushes) const {
    // Room for the sources above and below the band, and for their own spread.
    const int stainStride = size_.width + 4 * reach_;
    thread_local std::vector<Stain> stains;
    stains.resize(static_cast<std::size_t>(stainStride) * (last - first + 4 * reach_));
    std::memset(stains.data(), 0, stains.size() * sizeof(Stain));
    const auto stainRow = [&](int row) {
        return &stains[(row - first + 2 * reach_) * stainStride + 2 * reach_];
    };
    const auto cellRow = [&](int row) {
        return &cells_[static_cast<std::size_t>(row + margin_) * stride_ + margin_];
    };

    const Brush* brush = nullptr;
    unsigned brushWidth = 0;
    const int stride = stride_;
    const int end = size_.width + reach_;
    for (int row = first - reach_; row < last + reach_; ++row) {
        const Cell* cells = cellRow(row);
        Stain* out = stainRow(row);
        for (int column = -reach_; column < end; ++column) {
            const Cell* cell = cells + column;
            if (!holdsDust(*cell)) continue;
            const unsigned width = (*cell >> 16) & 0x7fff;
            if (width >= 16 && cell[-1] != 0 && cell[1] != 0 && cell[-stride] != 0 && cell[stride] != 0 &&
                cell[-stride - 1] != 0 && cell[-stride + 1] != 0 && cell[stride - 1] != 0 &&
                cell[stride + 1] != 0) {
                out[column].coverage = ~Coverage{0};
                continue;
            }
            if (width != brushWidth) brush = &brushes.ofWidth(brushWidth = width);
            const int reach = brush->reach();
            (reach == 1 ? spread<3> : spread<0>)(*brush, *cell & 0xffff, static_cast<Tint>(*cell >> 32),
                                                 out + column - reach * (stainStride + 1), stainStride);
        }
    }

    const int width = size_.width;
    const bool antialiased = drawing.antialiased;
    for (int row = first; row < last; ++row) {
        const Cell* cells = cellRow(row);
        const Stain* in = stainRow(row);
        Color* out = &drawing.dust[static_cast<std::size_t>(row) * width];
        for (int column = 0; column < width; ++column) {
            const Coverage coverage = in[column].coverage;
            if (coverage == 0) {
                out[column] = {0, 0, 0, 0};
                continue;
            }
            unsigned opacity = ~coverage == 0 ? 256 : opacityOf(coverage);
            if (!antialiased) opacity = opacity >= 128 ? 256 : 0;
            const Tint color =
                holdsDust(cells[column]) ? static_cast<Tint>(cells[column] >> 32) : in[column].color;
            out[column] = scaledColor(color, opacity, std::min(opacity, 255U));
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
        for (const int away : {2, 5, shadowReach}) {
            for (const auto& [right, down] : {std::pair{-away, -away}, {away / 3, -away}, {-away, away / 3}}) {
                shadow +=
                    std::clamp((depthAt(right, down) - depth) / static_cast<float>(3 * away), -0.25F, 1.0F);
            }
        }
        const float light =
            (0.85F + 0.25F * std::clamp(depth / drawing.depthRange, -1.0F, 0.5F)) * (0.88F - 0.06F * shadow);
        color = scaledColor(std::bit_cast<Tint>(color), static_cast<unsigned>(std::min(light, 1.0F) * 256),
                            color.alpha);
        drawing.dustDepth[pixel] = depth;
    }
}

}  // namespace linden
