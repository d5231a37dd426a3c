#include "notation/cpfg/shape_files.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>

#include "base/limits.h"
#include "base/unicode.h"
#include "notation/cpfg/preprocessor.h"

namespace linden::cpfg {
namespace {

class Scanner {
public:
    Scanner(const std::string& name, GrammarBuilder& builder)
        : name_(name), text_(textOfFile(name, builder)), rest_(text_.all()) {}

    [[noreturn]] void fail(const std::string& message) const {
        throw Error(inFile(name_, text_.placeOf(rest_).line, message));
    }

    bool atEnd() {
        skipSpaces(rest_);
        return rest_.empty();
    }

    bool atNumber() const {
        Stretch ahead = rest_;
        return takeNumber(ahead).has_value();
    }

    /// Takes a word, and any colon after it.
    bool takes(Stretch keyword) {
        if (!takeKeyword(rest_, keyword)) return false;
        take(rest_, U":");
        return true;
    }

    void expect(Stretch keyword) {
        if (!takes(keyword)) fail(fmt::format("expected {}", quote(keyword)));
    }

    /// Passes over a label such as `X:` before it.
    double number() {
        constexpr double largest = 1e30;
        if (Stretch ahead = rest_; !takeName(ahead).empty() && take(ahead, U":")) rest_ = ahead;
        const std::optional<double> found = takeNumber(rest_);
        if (!found || !(std::abs(*found) < largest))
            fail(atEnd() ? "the file ends too soon" : fmt::format("expected a number before {}", quote(rest_)));
        return *found;
    }

    int count(std::size_t low, std::size_t high) {
        const double value = number();
        if (value < static_cast<double>(low) || value > static_cast<double>(high))
            fail(fmt::format("expected a count from {} to the limit of {}", low, high));
        return static_cast<int>(value);
    }

    glm::dvec3 point(int dimensions = 3) {
        glm::dvec3 result(0);
        for (int axis = 0; axis < dimensions; ++axis) result[axis] = number();
        return result;
    }

    Stretch restOfLine() { return trim(takeFront(rest_, rest_.find('\n'))); }

    Stretch nextLine() {
        if (atEnd()) fail("the file ends too soon");
        return restOfLine();
    }

private:
    std::string name_;
    Text text_;
    Stretch rest_;
};

void requireFewTriangles(const Surface& surface, const Scanner& scanner) {
    if (std::max(surface.triangles.size(), surface.vertices.size() / 3) > limits::surfaceTriangles)
        scanner.fail(
            fmt::format("a surface has more triangles than the limit of {}", limits::surfaceTriangles));
}

/// Multiplies a point from the right, and gives its heading, left and up as we count them.
glm::dmat3 axesOf(const glm::dvec3& heading, const glm::dvec3& up) {
    const glm::dvec3 left = glm::normalize(glm::cross(heading, up));
    return {glm::normalize(heading), left, glm::cross(glm::normalize(heading), left)};
}

Surface readTriangles(const SurfaceFile& file, Scanner& scanner) {
    const glm::dmat3 axes = axesOf({0, 1, 0}, {0, 0, -1});
    Surface surface;
    while (!scanner.atEnd()) {
        scanner.expect(U"triangle");
        const auto first = static_cast<std::uint32_t>(surface.vertices.size());
        for (int corner = 0; corner < 3; ++corner) {
            surface.vertices.push_back({scanner.point() * axes * file.scale, scanner.point() * axes});
            scanner.restOfLine();
        }
        surface.triangles.push_back({{first, first + 1, first + 2}});
        requireFewTriangles(surface, scanner);
    }
    return surface;
}

Surface readPatches(SurfaceFile file, Colors& colors, Scanner& scanner) {
    constexpr int usualDivisions = 5;
    constexpr int mostDivisions = 10;
    for (int bound = 0; bound < 6; ++bound) scanner.number();
    const bool isPrecise = scanner.takes(U"precision");
    for (int* divisions : {&file.rows, &file.columns}) {
        const double own = isPrecise ? std::clamp<double>(scanner.number(), 1, mostDivisions) : usualDivisions;
        if (*divisions == 0) *divisions = static_cast<int>(own);
    }
    const auto pointAfter = [&](Stretch label) {
        scanner.expect(label);
        return scanner.point();
    };
    const glm::dvec3 contact = pointAfter(U"contact point");
    const glm::dvec3 end = pointAfter(U"end point");
    const glm::dvec3 heading = pointAfter(U"heading");
    const glm::dmat3 turn = axesOf(heading, pointAfter(U"up"));
    if (!std::isfinite(glm::length(turn[2])))
        scanner.fail("the heading and up must be two different directions");
    scanner.expect(U"size");
    const glm::dmat3 axes = turn * (file.scale / scanner.number());
    if (!std::isfinite(glm::length(axes[0]))) scanner.fail("the size cannot be 0");

    Surface surface{.end = (end - contact) * axes};
    do {
        scanner.nextLine();
        scanner.expect(U"top color");
        const std::optional<std::uint8_t> pen =
            colors.penFor(shadeOf(scanner.count(0, UINT16_MAX), file.brightness));
        // The rest of its colours, and three lines that name its neighbours.
        while (!scanner.atNumber()) scanner.nextLine();
        BezierPatch patch{};
        for (glm::dvec3& point : patch) point = (scanner.point() - contact) * axes;
        surface.addPatch(patch, file.rows, file.columns, pen);
        requireFewTriangles(surface, scanner);
    } while (!scanner.atEnd());
    return surface;
}

struct ContourFile {
    Curve curve;
    int samples = Contour().sides;
};

ContourFile readContourFile(Scanner& scanner) {
    ContourFile file;
    int count = 0;
    int dimensions = 3;
    Stretch type;
    // Version 1.0 has no labels, and no multiplicities.
    const bool isFirstVersion = scanner.atNumber();
    if (isFirstVersion) {
        count = scanner.count(1, limits::controlPoints);
        dimensions = scanner.count(2, 3);
        type = scanner.restOfLine();
    }
    std::vector<glm::dvec3> controls;
    while (!scanner.atEnd()) {
        if (scanner.atNumber() && count-- > 0) {
            const glm::dvec3 point = scanner.point(dimensions);
            Stretch rest = scanner.restOfLine();
            controls.insert(controls.end(),
                            static_cast<std::size_t>(std::clamp(takeNumber(rest).value_or(1), 1.0, 4.0)),
                            point);
            continue;
        }
        if (scanner.takes(U"points")) count = scanner.count(1, limits::controlPoints);
        if (scanner.takes(U"samples"))
            file.samples = std::clamp(scanner.count(0, UINT16_MAX), 2, limits::tubeDivisions);
        const bool isType = scanner.takes(U"type");
        const Stretch rest = scanner.restOfLine();
        if (isType) type = rest;
    }
    const bool closed = type.starts_with('c');
    if (count > 0 || controls.size() < (closed ? 3 : 2)) scanner.fail("the curve has too few points");
    if (type == U"oe" || (!closed && controls.size() < 4)) {
        controls.insert(controls.begin(), 2, glm::dvec3(controls.front()));
        controls.insert(controls.end(), 2, glm::dvec3(controls.back()));
    }
    file.curve = Curve(std::move(controls), closed);
    return file;
}

/// `samples` replaces the file's own number, if it is set.
NamedFunction takeFunction(Scanner& scanner, std::optional<int> samples) {
    constexpr int mostSamples = 10'000;
    NamedFunction item;
    while (!scanner.takes(U"points")) {
        if (scanner.takes(U"name")) {
            item.name = scanner.restOfLine();
        } else if (scanner.takes(U"samples")) {
            samples = samples.value_or(std::min(scanner.count(0, INT32_MAX), mostSamples));
        } else {
            scanner.nextLine();
        }
    }
    std::vector<glm::dvec3> controls(scanner.count(4, limits::controlPoints));
    for (glm::dvec3& control : controls) {
        control = scanner.point(2);
        scanner.restOfLine();
    }
    item.function = Function(std::move(controls), samples.value_or(0));
    return item;
}

}  // namespace

Surface readSurface(const SurfaceFile& file, Colors& colors, GrammarBuilder& builder) {
    Scanner scanner(file.name, builder);
    return file.triangles ? readTriangles(file, scanner) : readPatches(file, colors, scanner);
}

Curve readCurve(const std::string& name, GrammarBuilder& builder) {
    Scanner scanner(name, builder);
    return readContourFile(scanner).curve;
}

Contour readContour(const std::string& name, GrammarBuilder& builder) {
    constexpr int chords = 256;
    Scanner scanner(name, builder);
    const ContourFile file = readContourFile(scanner);
    Contour contour{{}, file.curve.closed(), file.samples};
    for (int index = 0; index < chords + (contour.closed ? 0 : 1); ++index) {
        const glm::dvec3 point = file.curve.at(1.0 * index / chords);
        // Its x runs along cpfg's up, which is our down, and its y to the right.
        contour.points.emplace_back(-point.y, -point.x);
    }
    if (!contour.closed) return contour;
    const auto angleFromX = [](glm::dvec2 point) { return std::abs(std::atan2(point.x, -point.y)); };
    std::rotate(contour.points.begin(), std::ranges::min_element(contour.points, {}, angleFromX),
                contour.points.end());
    contour.points.push_back(contour.points.front());
    return contour;
}

Function readFunction(const std::string& name, int samples, GrammarBuilder& builder) {
    Scanner scanner(name, builder);
    return takeFunction(scanner, samples).function;
}

std::vector<NamedFunction> readFunctionSet(const std::string& name, std::size_t most, GrammarBuilder& builder) {
    Scanner scanner(name, builder);
    while (!scanner.takes(U"items")) scanner.nextLine();
    std::vector<NamedFunction> items(scanner.count(0, most));
    for (NamedFunction& item : items) item = takeFunction(scanner, std::nullopt);
    return items;
}

}  // namespace linden::cpfg
