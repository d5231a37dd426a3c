#include "export/svg_shapes.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "base/text.h"
#include "export/strokes.h"

namespace linden {
namespace {

/// Some XML readers refuse an attribute of ten megabytes.
constexpr int mostPathCommands = 20'000;

double toThousandths(double pixels) {
    return std::round(pixels * 1000) / 1000 + 0.0;  // adding 0 turns -0 into 0
}

std::string svgPaint(std::string_view property, Color color) {
    std::string paint = fmt::format(R"({}="{}")", property, formatColor(color));
    if (color.alpha != 255) paint += fmt::format(R"( {}-opacity="{:.3g}")", property, color.alpha / 255.0);
    return paint;
}

/// A taper becomes steps of width, so that it stays a stroke for a plotter. Arcs are cut into thirds of a
/// circle at most: SVG finds the centre from the two ends, which is unstable near a half.
int svgPieces(const StyledShape& styled) {
    const double steps = std::clamp(std::abs(styled.toWidth - styled.fromWidth) * 2, 1.0, 32.0);
    const double thirds =
        styled.shape.kind == ShapeKind::arc ? std::abs(visibleSweep(styled.shape.sweep)) / 120 : 0;
    return static_cast<int>(std::ceil(std::max(steps, thirds - 1e-9)));
}

/// In one flat colour, a leaf or a flower would be a blot.
Color shadedFacet(const StyledShape& styled) {
    constexpr double darkest = 0.6;
    const glm::dvec3 toLight = glm::normalize(glm::dvec3(-1, -1, 2));
    const std::span<const glm::dvec3> corners = styled.shape.corners;
    const glm::dvec3 normal = glm::normalize(glm::cross(corners[1] - corners[0], corners[2] - corners[0]));
    const double facing = std::abs(glm::dot(normal, toLight));
    Color color = styled.color;
    for (std::uint8_t* channel : {&color.red, &color.green, &color.blue})
        *channel =
            static_cast<std::uint8_t>(*channel * (std::isfinite(facing) ? std::lerp(darkest, 1.0, facing) : 1));
    return color;
}

}  // namespace

std::string xmlText(std::string_view text) {
    std::string escaped;
    for (const char letter : printableLine(text)) {
        switch (letter) {
            case '<': escaped += "&lt;"; break;
            case '>': escaped += "&gt;"; break;
            case '&': escaped += "&amp;"; break;
            case '"': escaped += "&quot;"; break;
            default: escaped += letter;
        }
    }
    return escaped;
}

void SvgShapes::add(const StyledShape& styled) {
    const Shape& shape = styled.shape;
    if (shape.isStroke()) return addStroke(styled);
    closePath();
    if (shape.kind == ShapeKind::dot) {
        svg_ += fmt::format(R"(<circle cx="{}" cy="{}" r="{}")", toThousandths(shape.from.x),
                            toThousandths(shape.from.y), toThousandths(styled.fromWidth / 2));
    } else {
        svg_ += "<path d=\"";
        for (std::size_t corner = 0; corner < shape.corners.size(); ++corner) {
            svg_ += corner == 0 ? 'M' : 'L';
            appendPoint(shape.corners[corner]);
        }
        svg_ += "Z\"";
    }
    const Color color = shape.isFacet() ? shadedFacet(styled) : styled.color;
    // Without a rim, the background would show between facets as hairlines.
    if (shape.isFacet()) svg_ += fmt::format(R"( {} stroke-width="0.7")", svgPaint("stroke", color));
    svg_ += fmt::format(" {}/>\n", svgPaint("fill", color));
}

void SvgShapes::addStroke(const StyledShape& styled) {
    const Shape& shape = styled.shape;
    const int pieces = svgPieces(styled);
    glm::dvec3 from = shape.from;
    for (int piece = 1; piece <= pieces; ++piece) {
        lowerPen(from, styled.color, std::lerp(styled.fromWidth, styled.toWidth, (piece - 0.5) / pieces));
        if (shape.kind == ShapeKind::arc) {
            const double radius = toThousandths(glm::length(glm::dvec2(shape.from - shape.center)));
            fmt::format_to(std::back_inserter(svg_), "A{0} {0} 0 0 {1} ", radius, shape.sweep > 0 ? 1 : 0);
        } else {
            svg_ += 'L';
        }
        from = pointAlongStroke(shape, static_cast<double>(piece) / pieces);
        appendPoint(from);
        ++commands_;
    }
}

void SvgShapes::lowerPen(const glm::dvec3& place, Color color, double width) {
    constexpr double touching = 0.002;
    width = toThousandths(width);
    if (color != color_ || width != width_ || commands_ >= mostPathCommands) closePath();
    if (commands_ == 0) {
        color_ = color;
        width_ = width;
        svg_ += fmt::format(R"(<path {} stroke-width="{}" d=")", svgPaint("stroke", color), width);
    } else if (glm::distance(pen_, glm::dvec2(place)) < touching) {
        return;
    }
    svg_ += 'M';
    appendPoint(place);
}

void SvgShapes::appendPoint(const glm::dvec3& place) {
    fmt::format_to(std::back_inserter(svg_), "{} {}", toThousandths(place.x), toThousandths(place.y));
    pen_ = place;
}

void SvgShapes::closePath() {
    if (commands_ > 0) svg_ += "\"/>\n";
    commands_ = 0;
    // libxml2, and so librsvg, gives up after ten megabytes of long tags unless a long blank comes between.
    constexpr std::size_t bytesBetweenBlanks = 4'000'000;
    if (svg_.size() < lastBlank_ + bytesBetweenBlanks) return;
    svg_.append(8192, ' ').push_back('\n');
    lastBlank_ = svg_.size();
}

}  // namespace linden
