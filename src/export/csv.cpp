#include "export/csv.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "export/tally.h"

namespace linden {
namespace {

/// Builds rows in place: a figure may have a billion.
class CsvRow {
public:
    CsvRow& start(std::string_view kind) {
        end_ = std::copy(kind.begin(), kind.end(), text_.data());
        return *this;
    }
    CsvRow& number(double value) {
        *end_++ = ',';
        // Whole numbers are common and print several times as fast; this way -0 becomes 0 too.
        const bool whole =
            std::abs(value) < 1e15 && static_cast<double>(static_cast<std::int64_t>(value)) == value;
        end_ = whole ? std::to_chars(end_, text_.end(), static_cast<std::int64_t>(value)).ptr
                     : std::to_chars(end_, text_.end(), value).ptr;
        return *this;
    }
    CsvRow& point(const glm::dvec3& place) { return number(place.x).number(place.y).number(place.z); }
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
};

void writeCsvRows(const Shape& shape, CsvRow& row, OutputFile& file) {
    switch (shape.kind) {
        case ShapeKind::line: row.start("line").point(shape.from).point(shape.to).blanks(3); break;
        case ShapeKind::arc:
            row.start("arc").point(shape.from).point(shape.to);
            row.number(shape.center.x).number(shape.center.y).number(shape.sweep);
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
