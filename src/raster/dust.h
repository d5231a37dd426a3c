#pragma once

#include <array>
#include <bit>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <limits>
#include <span>
#include <vector>

#include "base/buffer.h"
#include "base/job.h"
#include "base/lanes.h"
#include "math/geometry.h"
#include "raster/drawing.h"

namespace linden {

class KernelCache;

/// A plane of pixels that gathers strokes too short to be worth drawing one by one. Each pixel notes which of
/// its sixteen parts the figure's centre line passes through, and the colour and width of the topmost stroke
/// there. Larger shapes claim their pixels, so the plane also knows what is already hidden. Coordinates are
/// pixels from the region's top left; things arrive topmost first, except in 3D.
class Dust {
public:
    /// Four rows of four bits, from the top left.
    using Parts = std::uint16_t;
    /// A colour in the low three bytes, and a code for a width in the top one.
    using PackedStyle = std::uint32_t;
    /// The style of a pixel that belongs to a larger shape.
    static constexpr PackedStyle claimed = 0;
    /// How far, in pixels, 3D dust shades its neighbours.
    static constexpr int shadeRadius = 12;

    /// Widths go by sixteenths of a pixel up to 8, and by halves from there.
    static PackedStyle styleOf(Color color, double width) {
        const double code = std::clamp(width < 8 ? width * 16 + 0.5 : width * 2 + 112.5, 1.0, 255.0);
        return recolored(static_cast<PackedStyle>(code) << 24, color);
    }
    static PackedStyle recolored(PackedStyle style, Color color) {
        return (style & 0xff000000) | (std::bit_cast<PackedStyle>(color) & 0xffffff);
    }
    static unsigned sixteenthsOf(PackedStyle style) {
        return style >> 24 < 128 ? style >> 24 : ((style >> 24) - 112) * 8;
    }

    Dust(Size size, double widest, bool spatial);

    /// A cursor that a tight loop can keep in registers.
    template <bool Spatial>
    struct Writer {
        Parts* parts;
        PackedStyle* styles;
        float* depths;
        int stride;
        int rows;
        float margin;
        float right;
        float bottom;

        bool holds(float x, float y) const { return x >= -margin && y >= -margin && x < right && y < bottom; }

        void put(float x, float y, float z, PackedStyle style) const {
            assert(holds(x, y));
            putPart(static_cast<int>((x + margin) * 4), static_cast<int>((y + margin) * 4), z, style);
        }

        /// For flat points with a `position`, all of which the plane must hold once they are moved. The places
        /// are worked out first: a store whose address comes late makes the next load of that pixel start over.
        template <typename Point, typename StyleOf>
        void putAll(std::span<const Point> points, const glm::vec3& offset, const glm::mat3& linear,
                    const StyleOf& styleOf) const {
            using lanes::Floats;
            using lanes::Ints;
            const auto twice = [](const glm::vec3& v) { return Floats{v.x, v.y, v.x, v.y} * 4; };
            const Floats start = twice(offset + margin);
            const Floats ahead = twice(linear[0]);
            const Floats up = twice(linear[1]);
            std::array<int, 512> places;
            while (!points.empty()) {
                const std::size_t count = std::min(points.size(), places.size() / 2);
                for (std::size_t index = 0; index < count; index += 2) {
                    const glm::vec3& a = points[index].position;
                    const glm::vec3& b = points[std::min(index + 1, count - 1)].position;
                    const Ints both = __builtin_convertvector(
                        start + ahead * Floats{a.x, a.x, b.x, b.x} + up * Floats{a.y, a.y, b.y, b.y}, Ints);
                    std::memcpy(&places[2 * index], &both, sizeof both);
                }
                for (std::size_t index = 0; index < count; ++index)
                    putPart(places[2 * index], places[2 * index + 1], 0, styleOf(points[index]));
                points = points.subspan(count);
            }
        }

        /// In quarter pixels from the plane's corner.
        void putPart(int column, int row, float z, PackedStyle style) const {
            const int index = (row >> 2) * stride + (column >> 2);
            const Parts old = parts[index];
            if constexpr (Spatial) {
                if (old == 0 || z > depths[index]) {
                    styles[index] = style;
                    depths[index] = z;
                }
            } else {
                // No branch, which would be guessed wrong half of the time.
                PackedStyle wasted = 0;
                const std::array<PackedStyle*, 2> targets{&wasted, styles + index};
                *targets[old == 0] = style;
            }
            parts[index] = old | 1U << ((row & 3) * 4 + (column & 3));
        }
    };

    template <bool Spatial>
    Writer<Spatial> writer() {
        sprinkled_ = true;
        const auto margin = static_cast<float>(margin_);
        return {parts_.data(),
                styles_.data(),
                depths_.data(),
                stride_,
                rows_,
                margin,
                static_cast<float>(stride_) - margin - 0.5F,
                static_cast<float>(rows_) - margin - 0.5F};
    }

    void put(const glm::vec3& point, PackedStyle style) {
        const auto write = [&](auto cursor) {
            if (cursor.holds(point.x, point.y)) cursor.put(point.x, point.y, point.z, style);
        };
        spatial_ ? write(writer<true>()) : write(writer<false>());
    }

    /// Both return how many pixels were free.
    std::size_t claimLine(glm::dvec2 from, glm::dvec2 to);
    std::size_t claimPolygon(std::span<const glm::dvec3> corners, PackedStyle style = claimed);
    /// From now on, dust may cover the larger shapes.
    void dropClaims();
    /// A small flat polygon and its outline, as dust.
    void fill(std::span<const glm::dvec3> corners, PackedStyle style);

    /// Whether nothing inside the ball could change the picture.
    bool covers(const Ball& ball);
    /// The same for a small ball near the region, by its square.
    bool coversNear(const glm::vec3& center, float radius) {
        const auto tileOf = [&](float pixel, int pixels) {
            return (std::clamp(static_cast<int>(pixel), 0, pixels - 1) + margin_) / tileSide;
        };
        const int lastRow = tileOf(center.y + radius, size_.height);
        const int lastColumn = tileOf(center.x + radius, size_.width);
        for (int row = tileOf(center.y - radius, size_.height); row <= lastRow; ++row) {
            for (int column = tileOf(center.x - radius, size_.width); column <= lastColumn; ++column) {
                if (!tileHides(column, row, spatial_ ? center.z + radius : 0)) return false;
            }
        }
        return true;
    }

    /// Spreads each centre line to its width, as antialiased pixels.
    void resolve(Drawing& drawing, const Job& job) const;

private:
    static constexpr int tileSide = 8;

    struct Tile {
        /// Once it is full, the depth of its farthest pixel.
        float floor = -std::numeric_limits<float>::infinity();
        /// How many of its rows, from the top, are known to be taken.
        std::uint8_t taken = 0;
        std::uint8_t queries = 0;
    };

    bool tileHides(int column, int row, float depth) {
        Tile& tile = tiles_[static_cast<std::size_t>(row) * (stride_ / tileSide) + column];
        return tile.floor > depth || (reexamine(tile, column, row) && tile.floor > depth);
    }
    /// Returns whether its floor may have risen.
    bool reexamine(Tile& tile, int column, int row) const;
    std::size_t claim(int column, int row, PackedStyle style);
    void resolveRows(int first, int last, Drawing& drawing, KernelCache& kernels, const Job& job) const;
    void shadeRow(int row, Drawing& drawing) const;

    Size size_;
    bool spatial_;
    bool sprinkled_ = false;
    /// How far a point's ink can spread. The plane has a border for that, and a tile more for whole vectors.
    int radius_;
    int margin_;
    int stride_;
    int rows_;
    Buffer<Parts> parts_;
    /// These two are unwritten where a pixel has no parts.
    Buffer<PackedStyle> styles_;
    Buffer<float> depths_;
    std::vector<Tile> tiles_;
};

}  // namespace linden
