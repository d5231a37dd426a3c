#include "export/csv.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <glm/geometric.hpp>

#include "export/tally.h"

namespace linden {
namespace {

/// Builds rows in place: a figure may have a billion.
class CsvRow {
public:
    /// Coordinates this near a whole number are written as that number.
    void setNoise(double noise) { noise_ = noise; }

    CsvRow& start(std::string_view kind) {
        end_ = std::copy(kind.begin(), kind.end(), text_.data());
        return *this;
    }
    CsvRow& number(double value, double noise = 0) {
        *end_++ = ',';
        const double whole = std::rint(value);
        end_ = std::abs(value - whole) <= noise && std::abs(whole) < 1e15
                   ? std::to_chars(end_, text_.end(), static_cast<std::int64_t>(whole)).ptr
                   : std::to_chars(end_, text_.end(), value).ptr;
        return *this;
    }
    CsvRow& coordinate(double value) { return number(value, noise_); }
    CsvRow& point(const glm::dvec3& place) {
        return coordinate(place.x).coordinate(place.y).coordinate(place.z);
    }
    CsvRow& blanks(int cells) {
        end_ = std::fill_n(end_, cells, ',');
        return *this;
    }
    std::string_view finish() {
        *end_++ = '\n';
        return {text_.data(), end_};
    }

private:
    /// Twelve cells of at most 25 characters.
    std::array<char, 320> text_{};
    char* end_ = nullptr;
    double noise_ = 0;
};

/// Rounding errors would turn a square's corners into -2.8e-17 and 0.9999999999999999. What counts as one
/// shrinks with the shape, so that tiny shapes keep their digits.
double roundingNoise(const Shape& shape) {
    double size = 0;
    switch (shape.kind) {
        case ShapeKind::line: size = glm::distance(shape.from, shape.to); break;
        case ShapeKind::arc: size = glm::distance(shape.from, shape.center); break;
        case ShapeKind::dot:
            size = shape.diameter != 0 ? std::abs(shape.diameter) : glm::length(shape.from);
            break;
        case ShapeKind::polygon:
            size = glm::distance(shape.corners[0], shape.corners[shape.corners.size() / 2]);
            break;
    }
    return 1e-12 * std::min(size, 1.0);
}

void writeCsvRows(const Shape& shape, CsvRow& row, OutputFile& file) {
    row.setNoise(roundingNoise(shape));
    switch (shape.kind) {
        case ShapeKind::line: row.start("line").point(shape.from).point(shape.to).blanks(3); break;
        case ShapeKind::arc:
            row.start("arc").point(shape.from).point(shape.to);
            row.coordinate(shape.center.x).coordinate(shape.center.y).number(shape.sweep);
            break;
        case ShapeKind::dot: row.start("dot").point(shape.from).blanks(6); break;
        case ShapeKind::polygon:
            for (std::size_t corner = 0; corner < shape.corners.size(); ++corner) {
                row.start("corner").point(shape.corners[corner]).blanks(5).number(static_cast<double>(corner));
                file.write(row.number(shape.pen).blanks(1).finish());
            }
            return;
    }
    const bool hasDiameter = shape.kind == ShapeKind::dot && shape.diameter != 0;
    file.write(row.number(shape.pen).number(hasDiameter ? shape.diameter : shape.width).finish());
}

}  // namespace

void writeCsv(const Scene& scene, Job& job, OutputFile& file) {
    file.write("kind,x0,y0,z0,x1,y1,z1,cx,cy,sweep,color,width\n");
    Tally tally(scene.summary().counts.shapes().get_d(), job);
    CsvRow row;
    scene.forEachShape(
        [&](const Shape& shape) {
            writeCsvRows(shape, row, file);
            tally.count();
        },
        job);
}

}  // namespace linden
