#include "scene/view.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/limits.h"

namespace linden {
namespace {

Big shiftedAxis(const Big& start, Wide distance, Wide fineness) {
    if (distance == 0) return start;
    const Wide size = std::max({abs(start.wide()), abs(distance), fineness});
    const int bits = ilogb(size) - ilogb(fineness) + 64;
    return (start.withBits(std::max(bits, start.bits())) + Big(distance)).withBits(bits);
}

}  // namespace

BigPoint shifted(const BigPoint& point, const glm::dvec3& direction, Wide length, Wide fineness) {
    return {shiftedAxis(point.x, direction.x * length, fineness),
            shiftedAxis(point.y, direction.y * length, fineness),
            shiftedAxis(point.z, direction.z * length, fineness)};
}

glm::dvec3 offsetBetween(const BigPoint& from, const BigPoint& to, Wide unit) {
    const auto along = [&](const Big& a, const Big& b) { return narrowed((b - a).wide() / unit); };
    return {along(from.x, to.x), along(from.y, to.y), along(from.z, to.z)};
}

Similarity similarityOf(const Projection& projection) {
    const double scale = narrowed(projection.pixelsPerStep);
    return {projection.rotation, scale, projection.rotation * offsetBetween(projection.center, {}, 1) * scale};
}

double View::eyeDistance() const {
    return fov > 0 ? 0.5 / std::tan(glm::radians(fov) / 2) : std::numeric_limits<double>::infinity();
}

glm::dquat View::rotation() const {
    return turnAboutZ(roll) * glm::angleAxis(glm::radians(pitch), glm::dvec3(1, 0, 0)) *
           glm::angleAxis(glm::radians(-yaw), glm::dvec3(0, 1, 0));
}

BigPoint View::pointAt(glm::dvec2 offset) const {
    return shifted(center, glm::conjugate(rotation()) * glm::dvec3(offset, 0), span, span);
}

double View::scaleAt(const BigPoint& point) const {
    return fov > 0 ? 1 / (1 - (rotation() * offsetBetween(center, point, span)).z / eyeDistance()) : 1;
}

glm::dvec2 View::placeOf(const BigPoint& point) const {
    return rotation() * offsetBetween(center, point, span) * scaleAt(point);
}

View View::along(glm::dvec2 offset) const {
    View result = withCenter(pointAt(offset));
    if (std::exchange(result.fov, 0) == 0) return result;
    const glm::dvec3 toEye = glm::conjugate(rotation()) * glm::dvec3(-offset, eyeDistance());
    result.yaw = glm::degrees(std::atan2(toEye.x, toEye.z));
    result.pitch = glm::degrees(std::atan2(toEye.y, std::hypot(toEye.x, toEye.z)));
    return result;
}

View View::zoomedToward(double factor, const BigPoint& point) const {
    View result = zoomed(factor, {0, 0});
    result.center =
        shifted(point, offsetBetween(point, center, span), result.span, std::min(span, result.span));
    return result;
}

View View::panned(glm::dvec2 offset) const {
    View result = *this;
    result.center = pointAt(-offset);
    return result;
}

View View::zoomed(double factor, glm::dvec2 pivot) const {
    View result = *this;
    static const Wide leastSpan = Wide::powerOfTen(-limits::decimalExponent);
    static const Wide greatestSpan = Wide::powerOfTen(limits::decimalExponent + 10);
    result.span = std::clamp(span / factor, leastSpan, greatestSpan);
    result.center = shifted(center, glm::conjugate(rotation()) * glm::dvec3(pivot, 0), span - result.span,
                            std::min(span, result.span));
    return result;
}

}  // namespace linden
