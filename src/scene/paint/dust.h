#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <limits>
#include <span>
#include <vector>

#include "base/buffer.h"
#include "base/job.h"
#include "scene/drawing.h"
#include "turtle/geometry.h"

namespace linden {

/// A plane of pixels that gathers strokes too short to be worth drawing one by one. Each pixel notes which of
/// its sixteen parts the figure's centre line passes through, and the colour and width of the topmost stroke
/// there. Larger shapes claim their pixels, so the plane also knows what is already hidden. Coordinates are
/// pixels from the region's top left; things arrive topmost first, except in 3D.
class Dust {
public:
    /// Bits 0-15: the parts. 16-30: the width in sixteenths of a pixel. 31: claimed. 32-55: the colour.
    using Cell = std::uint64_t;
    static constexpr Cell claimed = Cell{1} << 31;
    /// How far, in pixels, 3D dust shades its neighbours.
    static constexpr int shadowReach = 12;

    static Cell inkOf(Color color, double width) {
        const auto sixteenths = static_cast<std::uint32_t>(std::max(1.0, width * 16 + 0.5));
        return Cell{sixteenths} << 16 | Cell{std::bit_cast<std::uint32_t>(color) & 0xffffff} << 32;
    }

    Dust(Size size, double widest, bool spatial);

    /// A cursor that a tight loop can keep in registers.
    template <bool Spatial>
    struct Writer {
        Cell* cells;
        float* depths;
        int stride;
        float margin;
        float right;
        float bottom;

        bool holds(float x, float y) const { return x >= -margin && y >= -margin && x < right && y < bottom; }

        /// The plane must hold the point.
        void put(float x, float y, float z, Cell ink) const {
            putPart(static_cast<int>((x + margin) * 4), static_cast<int>((y + margin) * 4), z, ink);
        }

        /// For flat points with a `position`, all of which the plane must hold once they are moved. The places
        /// are worked out first: a store whose address comes late makes the next load of that pixel start over.
        template <typename Point, typename InkOf>
        void putAll(std::span<const Point> points, const glm::vec3& offset, const glm::mat3& linear,
                    const InkOf& inkOf) const {
            using Floats = float __attribute__((vector_size(16)));
            using Ints = int __attribute__((vector_size(16)));
            const auto twice = [](const glm::vec3& v) { return Floats{v.x, v.y, v.x, v.y} * 4; };
            const Floats start = twice(offset + margin);
            const Floats ahead = twice(linear[0]);
            const Floats up = twice(linear[1]);
            std::array<int, 512> parts;
            while (!points.empty()) {
                const std::size_t count = std::min(points.size(), parts.size() / 2);
                for (std::size_t index = 0; index < count; index += 2) {
                    const glm::vec3& a = points[index].position;
                    const glm::vec3& b = points[std::min(index + 1, count - 1)].position;
                    const Ints both = __builtin_convertvector(
                        start + ahead * Floats{a.x, a.x, b.x, b.x} + up * Floats{a.y, a.y, b.y, b.y}, Ints);
                    std::memcpy(&parts[2 * index], &both, sizeof both);
                }
                for (std::size_t index = 0; index < count; ++index)
                    putPart(parts[2 * index], parts[2 * index + 1], 0, inkOf(points[index]));
                points = points.subspan(count);
            }
        }

        /// In quarter pixels from the plane's corner.
        void putPart(int column, int row, float z, Cell ink) const {
            const int index = (row >> 2) * stride + (column >> 2);
            Cell cell = cells[index];
            if constexpr (Spatial) {
                if (cell == 0 || z > depths[index]) {
                    cell = (cell & 0xffff) | ink;
                    depths[index] = z;
                }
            } else {
                cell |= ink & -static_cast<Cell>(cell == 0);
            }
            cells[index] = cell | Cell{1} << ((row & 3) * 4 + (column & 3));
        }
    };

    template <bool Spatial>
    Writer<Spatial> writer() {
        sprinkled_ = true;
        const auto margin = static_cast<float>(margin_);
        return {cells_.data(),
                depths_.data(),
                stride_,
                margin,
                static_cast<float>(stride_) - margin - 0.5F,
                static_cast<float>(rows_) - margin - 0.5F};
    }

    void put(const glm::vec3& point, Cell ink) {
        const auto write = [&](auto cursor) {
            if (cursor.holds(point.x, point.y)) cursor.put(point.x, point.y, point.z, ink);
        };
        spatial_ ? write(writer<true>()) : write(writer<false>());
    }

    /// Both return how many pixels were free.
    std::size_t claimLine(glm::dvec2 from, glm::dvec2 to);
    std::size_t claimPolygon(std::span<const glm::dvec3> corners);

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
        /// How many of its pixels, in order, are known to be taken.
        std::uint8_t taken = 0;
        std::uint8_t doubts = 0;
    };

    bool tileHides(int column, int row, float depth) {
        Tile& tile = tiles_[static_cast<std::size_t>(row) * (stride_ / tileSide) + column];
        return tile.floor > depth || (reexamine(tile, column, row) && tile.floor > depth);
    }
    /// Returns whether its floor may have risen.
    bool reexamine(Tile& tile, int column, int row) const;
    std::size_t claim(int column, int row);
    void resolveRows(int first, int last, Drawing& drawing, class BrushBox& brushes) const;
    void shadeRow(int row, Drawing& drawing) const;

    Size size_;
    bool spatial_;
    bool sprinkled_ = false;
    /// How far a point's ink can spread, and the border that the plane has for that.
    int reach_;
    int margin_;
    int stride_;
    int rows_;
    Buffer<Cell> cells_;
    Buffer<float> depths_;
    std::vector<Tile> tiles_;
};

}  // namespace linden
