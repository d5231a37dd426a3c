#include <algorithm>
#include <bit>
#include <cstring>
#include <limits>

#include "base/lanes.h"
#include "raster/dust.h"
#include "raster/kernel.h"

namespace linden {
namespace {

constexpr int bandRows = 96;

/// Red in the lowest byte.
using PackedColor = std::uint32_t;

/// A pixel of the picture as the dust spreads over it.
struct Accumulator {
    Coverage coverage;
    PackedColor color;
};

/// A ring buffer of the rows that a kernel can reach. Only the edges of a figure are spread into it, so it
/// marks the groups of pixels that it has to visit again.
class AccumulatorRows {
public:
    AccumulatorRows(int width, int radius)
        : mask_(static_cast<int>(std::bit_ceil(2U * radius + 1)) - 1),
          border_((2 * radius / lanes::count + 3) * lanes::count),
          stride_(width / lanes::count * lanes::count + 2 * border_),
          pixels_(static_cast<std::size_t>(stride_) * (mask_ + 1)),
          marks_(pixels_.size() / lanes::count) {}

    Accumulator* row(int index) { return &pixels_[(index & mask_) * stride_ + border_]; }

    /// Around the group of pixels that starts at `column`.
    void mark(int column, int middleRow, int radius) {
        const int first = (column + border_ - radius) / lanes::count;
        const int last = (column + border_ + lanes::count - 1 + radius) / lanes::count;
        for (int index = middleRow - radius; index <= middleRow + radius; ++index) {
            std::uint8_t* marks = &marks_[(index & mask_) * (stride_ / lanes::count)];
            for (int group = first; group <= last; ++group) marks[group] = 1;
        }
    }

    /// Hands over each sum of a row with its column, and wipes the row.
    template <typename Visit>
    void drain(int index, const Visit& visit) {
        std::uint8_t* marks = &marks_[(index & mask_) * (stride_ / lanes::count)];
        Accumulator* rows = row(index);
        for (int start = -border_; start < stride_ - border_; start += lanes::count, ++marks) {
            if (*marks == 0) continue;
            *marks = 0;
            for (int column = start; column < start + lanes::count; ++column) {
                if (rows[column].coverage != 0) visit(column, std::exchange(rows[column], {}));
            }
        }
    }

private:
    int mask_;
    int border_;
    int stride_;
    std::vector<Accumulator> pixels_;
    std::vector<std::uint8_t> marks_;
};

template <int FixedSide>
void spread(const Kernel& kernel, unsigned parts, PackedColor color, int middleColumn, int middleRow,
            AccumulatorRows& rows) {
    const int side = FixedSide > 0 ? FixedSide : kernel.side();
    const Coverage* upper = kernel.upper(parts);
    const Coverage* lower = kernel.lower(parts);
#pragma GCC unroll 3
    for (int row = 0; row < side; ++row, upper += side, lower += side) {
        Accumulator* left = rows.row(middleRow + row - side / 2) + middleColumn - side / 2;
#pragma GCC unroll 3
        for (int column = 0; column < side; ++column) {
            const Coverage fresh = upper[column] | lower[column];
            Accumulator& sum = left[column];
            sum.color ^= (sum.color ^ color) & -static_cast<PackedColor>(fresh > sum.coverage);
            sum.coverage |= fresh;
        }
    }
}

/// Opaque colours for those of eight pixels that lie inside a solid area, and 0 for the others.
std::array<lanes::Words, 2> solidPixels(const Dust::Parts* parts, const Dust::PackedStyle* styles, int stride) {
    lanes::Shorts gaps{};
#pragma GCC unroll 9
    for (const int near : {-stride - 1, -stride, -stride + 1, -1, 0, 1, stride - 1, stride, stride + 1})
        gaps |= lanes::zeros(lanes::load<lanes::Shorts>(parts + near));
    const auto solid = [](lanes::Words gap, lanes::Words style) {
        const lanes::Words underAPixelWide = lanes::zeros(style >> 28);
        return (style | 0xff000000) & ~(gap | underAPixelWide);
    };
    const auto [left, right] = lanes::widened(gaps);
    return {solid(left, lanes::load<lanes::Words>(styles)),
            solid(right, lanes::load<lanes::Words>(styles + 4))};
}

/// From 0 to 256. Counted by hand, as the baseline x86-64 has no instruction for it.
unsigned opacityOf(Coverage bits) {
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return 4 * static_cast<unsigned>(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

inline Color scaledColor(PackedColor tint, unsigned factor, unsigned alpha) {
    const PackedColor redAndBlue = ((tint & 0xff00ff) * factor >> 8) & 0xff00ff;
    const PackedColor green = ((tint & 0xff00) * factor >> 8) & 0xff00;
    return std::bit_cast<Color>(redAndBlue | green | alpha << 24);
}

}  // namespace

void Dust::resolve(Drawing& drawing, const Job& job) const {
    if (!sprinkled_) return;
    const std::size_t area = static_cast<std::size_t>(size_.width) * size_.height;
    drawing.dust.resize(area);
    drawing.dustDepth.resize(spatial_ ? area : 0);
    KernelCache kernels;
    job.parallelFor((size_.height + bandRows - 1) / bandRows, [&](std::size_t band) {
        const int first = static_cast<int>(band) * bandRows;
        resolveRows(first, std::min(size_.height, first + bandRows), drawing, kernels, job);
    });
}

/// A row's solid pixels are written at once. Its edges are spread into accumulators, and written when no
/// later row can reach them.
void Dust::resolveRows(int first, int last, Drawing& drawing, KernelCache& kernels, const Job& job) const {
    const int width = size_.width;
    const int stride = stride_;
    const auto startOf = [&](int row) { return static_cast<std::size_t>(row + margin_) * stride + margin_; };
    AccumulatorRows rows(width, radius_);
    const Kernel* kernel = nullptr;
    unsigned kernelWidth = 0;
    for (int row = first - radius_; row < last + radius_; ++row) {
        job.throwIfCancelled();
        const Parts* parts = &parts_[startOf(row)];
        const PackedStyle* styles = &styles_[startOf(row)];
        Color* out =
            row >= first && row < last ? &drawing.dust[static_cast<std::size_t>(row) * width] : nullptr;
        if (out != nullptr) std::memset(static_cast<void*>(out), 0, width * sizeof(Color));
        for (int start = -radius_ & -lanes::count; start < width + radius_; start += lanes::count) {
            if (!lanes::any(lanes::load<lanes::Shorts>(parts + start))) continue;
            const auto halves = solidPixels(parts + start, styles + start, stride);
            const auto solid = std::bit_cast<std::array<PackedColor, lanes::count>>(halves);
            if (out != nullptr && start >= 0 && start + lanes::count <= width) {
                lanes::store(out + start, halves);
            } else if (out != nullptr && start >= 0 && start < width) {
                std::memcpy(static_cast<void*>(out + start), solid.data(), (width - start) * sizeof(Color));
            }
            if (!lanes::any(lanes::zeros(halves[0]) | lanes::zeros(halves[1]))) continue;
            rows.mark(start, row, radius_);
            for (int column = start; column < start + lanes::count; ++column) {
                if (parts[column] == 0 || solid[column - start] != 0 || styles[column] == claimed) continue;
                if (sixteenthsOf(styles[column]) != kernelWidth)
                    kernel = &kernels.ofWidth(kernelWidth = sixteenthsOf(styles[column]));
                kernel->radius() == 1 ? spread<3>(*kernel, parts[column], styles[column], column, row, rows)
                                      : spread<0>(*kernel, parts[column], styles[column], column, row, rows);
            }
        }

        const int done = row - radius_;
        if (done < first) {
            rows.drain(done, [](int /*column*/, Accumulator /*sum*/) {});
            continue;
        }
        parts = &parts_[startOf(done)];
        styles = &styles_[startOf(done)];
        out = &drawing.dust[static_cast<std::size_t>(done) * width];
        rows.drain(done, [&, antialiased = drawing.antialiased](int column, Accumulator sum) {
            if (column < 0 || column >= width || out[column].alpha != 0) return;
            unsigned opacity = opacityOf(sum.coverage);
            if (!antialiased) opacity = opacity >= 128 ? 256 : 0;
            const PackedColor color =
                parts[column] != 0 && styles[column] != claimed ? styles[column] : sum.color;
            out[column] = scaledColor(color, opacity, std::min(opacity, 255U));
        });
        if (spatial_) shadeRow(done, drawing);
    }
}

/// Dust has no surface to light, so it darkens with distance and where nearer dust stands beside it:
/// screen-space ambient occlusion, with the numbers of shaders/lit_resolve.frag.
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
            return parts_[index] == 0 ? far : depths_[index];
        };
        float depth = depthAt(0, 0);
        for (int ring = 1; depth == far && ring <= radius_; ++ring) {
            for (int along = -ring; along <= ring; ++along) {
                depth = std::max({depth, depthAt(along, -ring), depthAt(along, ring), depthAt(-ring, along),
                                  depthAt(ring, along)});
            }
        }
        drawing.dustDepth[pixel] = depth;
        if (drawing.unshaded) continue;
        float shadow = 0;
        for (const int away : {2, 5, shadeRadius}) {
            for (const auto& [right, down] : {std::pair{-away, -away}, {away / 3, -away}, {-away, away / 3}}) {
                shadow +=
                    std::clamp((depthAt(right, down) - depth) / static_cast<float>(3 * away), -0.25F, 1.0F);
            }
        }
        const float light =
            (0.85F + 0.25F * std::clamp(depth / drawing.depthRange, -1.0F, 0.5F)) * (0.88F - 0.06F * shadow);
        const auto presence =
            static_cast<float>(drawing.lens.presenceAt(drawing.lens.unproject({0, 0, depth}).z));
        color = scaledColor(std::bit_cast<PackedColor>(color),
                            static_cast<unsigned>(std::min(light, 1.0F) * presence * 256),
                            static_cast<unsigned>(color.alpha * presence));
    }
}

}  // namespace linden
