#include "grammar/curves.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace linden {
namespace {

/// By de Boor's algorithm, at `t` from 0 to 1.
glm::dvec3 pointOnClampedSpline(std::span<const glm::dvec3> controls, double t) {
    const int spans = static_cast<int>(controls.size()) - 3;
    const int span = std::min(static_cast<int>(t * spans), spans - 1);
    const auto knot = [&](int index) { return static_cast<double>(std::clamp(index - 3, 0, spans)); };
    std::array<glm::dvec3, 4> points{};
    std::ranges::copy(controls.subspan(span, 4), points.begin());
    for (int level = 1; level <= 3; ++level) {
        for (int index = 3; index >= level; --index) {
            const double low = knot(span + index);
            const double share = (t * spans - low) / (knot(span + index + 4 - level) - low);
            points[index] = glm::mix(points[index - 1], points[index], share);
        }
    }
    return points[3];
}

template <typename T>
const T& numbered(const std::vector<T>& list, double number) {
    static const T none;
    return number >= 1 && number < static_cast<double>(list.size() + 1)
               ? list[static_cast<std::size_t>(number) - 1]
               : none;
}

}  // namespace

glm::dvec3 pointOnSpan(std::span<const glm::dvec3, 4> controls, double t) {
    const double u = 1 - t;
    return (controls[0] * (u * u * u) + controls[1] * (4 - 3 * t * t * (1 + u)) +
            controls[2] * (4 - 3 * u * u * (1 + t)) + controls[3] * (t * t * t)) /
           6.0;
}

Function::Function(std::vector<glm::dvec3> controls, int samples) : controls_(std::move(controls)) {
    for (int index = 0; samples > 1 && index < samples; ++index)
        samples_.push_back(solve(static_cast<double>(index) / (samples - 1)));
}

double Function::at(double x) const {
    if (controls_.empty()) return 0;
    x = x > 0 ? std::min(x, 1.0) : 0;
    if (samples_.empty()) return solve(x);
    const double place = x * static_cast<double>(samples_.size() - 1);
    const std::size_t before = std::min(static_cast<std::size_t>(place), samples_.size() - 2);
    return std::lerp(samples_[before], samples_[before + 1], place - static_cast<double>(before));
}

double Function::solve(double x) const {
    // cpfg stops this early, and models are tuned to its values.
    constexpr double tolerance = 0.001;
    constexpr int mostHalvings = 40;
    if (x <= controls_.front().x) return controls_.front().y;
    if (x >= controls_.back().x) return controls_.back().y;
    double low = 0;
    double high = 1;
    glm::dvec3 point(0);
    for (int halvings = 0; halvings < mostHalvings; ++halvings) {
        const double middle = (low + high) / 2;
        point = pointOnClampedSpline(controls_, middle);
        if (std::abs(point.x - x) <= tolerance) break;
        (point.x < x ? low : high) = middle;
    }
    return point.y;
}

Curve::Curve(std::vector<glm::dvec3> controls, bool closed) : closed_(closed) {
    constexpr int chordsForSpan = 64;
    for (std::size_t index = 0; closed && index < 3; ++index) controls.push_back(controls[index]);
    points_ = {pointOnSpan(std::span(controls).first<4>(), 0)};
    for (std::size_t span = 0; span + 3 < controls.size(); ++span) {
        for (int chord = 1; chord <= chordsForSpan; ++chord) {
            const glm::dvec3 point =
                pointOnSpan(std::span(controls).subspan(span).first<4>(), 1.0 * chord / chordsForSpan);
            distances_.push_back(distances_.back() + glm::distance(points_.back(), point));
            points_.push_back(point);
        }
    }
}

glm::dvec3 Curve::at(double share) const {
    const double distance = share > 0 ? share * length() : 0;
    const auto after =
        static_cast<std::size_t>(std::ranges::upper_bound(distances_, distance) - distances_.begin());
    if (after == points_.size()) return points_.back();
    return glm::mix(points_[after - 1], points_[after],
                    (distance - distances_[after - 1]) / (distances_[after] - distances_[after - 1]));
}

const Function& Curves::function(double number) const {
    return numbered(functions, number);
}

const Curve& Curves::curve(double number) const {
    return numbered(curves, number);
}

}  // namespace linden
