#include "raster/drawing.h"

#include <algorithm>
#include <cassert>
#include <cstring>
#include <glm/gtc/type_precision.hpp>
#include <utility>

#include "base/lanes.h"

namespace linden {

void smoothDust(Drawing& drawing, const Job& job) {
    using Bytes = lanes::HalfBytes;
    using lanes::Shorts;
    const int width = drawing.size.width;
    const int height = drawing.size.height;
    const auto share = static_cast<std::uint16_t>(std::lround(drawing.smoothing * 16));
    if (share == 0 || drawing.dust.empty() || width < 2) return;
    const Buffer<Color> sharp = std::exchange(drawing.dust, Buffer<Color>(drawing.dust.size()));
    constexpr int bandRows = 64;
    job.parallelFor((height + bandRows - 1) / bandRows, [&](std::size_t band) {
        const auto pairAt = [](const Color* pixels) {
            return __builtin_convertvector(lanes::load<Bytes>(pixels), Shorts);
        };
        // Four channels for each pixel, and one pixel more at either end.
        std::vector<std::uint16_t> sums(4 * static_cast<std::size_t>(width + 2));
        const int first = static_cast<int>(band) * bandRows;
        for (int row = first; row < std::min(height, first + bandRows); ++row) {
            const Color* own = &sharp[static_cast<std::size_t>(row) * width];
            const Color* above = row > 0 ? own - width : own;
            const Color* below = row + 1 < height ? own + width : own;
            for (int column = 0; column < width; column += 2) {
                const int at = std::min(column, width - 2);
                lanes::store(&sums[4 * at + 4], pairAt(above + at) + 2 * pairAt(own + at) + pairAt(below + at));
            }
            std::copy_n(&sums[4], 4, &sums[0]);
            std::copy_n(&sums[4 * width], 4, &sums[4 * width + 4]);
            Color* out = &drawing.dust[static_cast<std::size_t>(row) * width];
            for (int column = 0; column < width; column += 2) {
                const int at = std::min(column, width - 2);
                const auto sumAt = [&](int pixel) { return lanes::load<Shorts>(&sums[4 * pixel]); };
                const Shorts blurred = sumAt(at) + 2 * sumAt(at + 1) + sumAt(at + 2);
                const Shorts mixed = (blurred * share +
                                      pairAt(own + at) * static_cast<std::uint16_t>(16 * (16 - share)) + 128) >>
                                     8;
                lanes::store(out + at, __builtin_convertvector(mixed, Bytes));
            }
        }
    });
}

void halve(Drawing& drawing, const Job& job) {
    assert(!drawing.spatial && drawing.size.width % 2 == 0 && drawing.size.height % 2 == 0);
    const Size large = std::exchange(drawing.size, {drawing.size.width / 2, drawing.size.height / 2});
    for (glm::vec3& corner : drawing.corners) corner /= 2;
    for (Capsule& line : drawing.capsules)
        line = {line.from / 2.0F, line.to / 2.0F, line.fromRadius / 2, line.toRadius / 2, line.color};
    if (drawing.dust.empty()) return;

    // From a box to the filter of shaders/flat_resolve.frag.
    const float share = drawing.smoothing / 16;
    const float middle = (1 - drawing.smoothing) / 2 + 4 * share;
    const std::array taps{share, 3 * share, middle, middle, 3 * share, share};
    const Buffer<Color> fine = std::exchange(drawing.dust, Buffer<Color>(drawing.dust.size() / 4));
    job.parallelFor(drawing.size.height, [&](std::size_t row) {
        std::vector<glm::vec4> sums(large.width);
        for (int tap = 0; tap < std::ssize(taps); ++tap) {
            const std::size_t from = std::clamp(2 * static_cast<int>(row) + tap - 2, 0, large.height - 1);
            for (int column = 0; column < large.width; ++column)
                sums[column] +=
                    taps[tap] * glm::vec4(std::bit_cast<glm::u8vec4>(fine[from * large.width + column]));
        }
        for (int column = 0; column < drawing.size.width; ++column) {
            glm::vec4 sum(0.5F);
            for (int tap = 0; tap < std::ssize(taps); ++tap)
                sum += taps[tap] * sums[std::clamp(2 * column + tap - 2, 0, large.width - 1)];
            drawing.dust[row * drawing.size.width + column] = std::bit_cast<Color>(glm::u8vec4(sum));
        }
    });
}

Drawing stacked(Drawing upper, const Drawing& lower) {
    assert(upper.size.width == lower.size.width && !upper.spatial && !lower.spatial);
    const glm::vec3 down(0, upper.size.height, 0);
    if (!upper.dust.empty() || !lower.dust.empty()) {
        const auto width = static_cast<std::size_t>(upper.size.width);
        const std::size_t upperPixels = width * upper.size.height;
        const std::size_t lowerPixels = width * lower.size.height;
        const bool upperBlank = upper.dust.empty();
        upper.dust.resize(upperPixels + lowerPixels);
        if (upperBlank) std::fill_n(upper.dust.begin(), upperPixels, Color{0, 0, 0, 0});
        if (lower.dust.empty()) {
            std::fill_n(&upper.dust[upperPixels], lowerPixels, Color{0, 0, 0, 0});
        } else {
            std::memcpy(&upper.dust[upperPixels], lower.dust.data(), lowerPixels * sizeof(Color));
        }
    }
    for (const Patch& patch : lower.patches) {
        upper.patches.push_back({patch.first + upper.corners.size(), patch.count, patch.color,
                                 patch.after + upper.capsules.size()});
    }
    for (const glm::vec3& corner : lower.corners) upper.corners.push_back(corner + down);
    for (const Capsule& capsule : lower.capsules) {
        upper.capsules.push_back(
            {capsule.from + down, capsule.to + down, capsule.fromRadius, capsule.toRadius, capsule.color});
    }
    upper.approximate = upper.approximate || lower.approximate;
    upper.size.height += lower.size.height;
    return upper;
}

}  // namespace linden
