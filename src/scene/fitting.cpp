// Finds the view that holds a figure.
#include <algorithm>
#include <cmath>

#include "math/geometry.h"
#include "scene/scene.h"

namespace linden {
namespace {

/// The share of a fitted picture that the figure takes up.
constexpr Wide fittedShare = 0.9;
/// A fitted figure comes no nearer than this share of the way from the centre to the eye.
constexpr double nearestFittedShare = 0.82;
constexpr double defaultYaw = 25;
constexpr double defaultPitch = 15;

Wide along(const std::array<Wide, 3>& point, const glm::dvec3& direction) {
    return point[0] * direction.x + point[1] * direction.y + point[2] * direction.z;
}

}  // namespace

Wide roughFittedSpan(const Box& box, Size size) {
    return std::max(box.side(1), box.side(0) * size.height / size.width) / fittedShare;
}

View Scene::resolve(const Camera& camera, Size size, const Style& style) const {
    View view{.roll = camera.roll};
    if (canTilt()) {
        const Viewpoint usual =
            spatial() ? viewpoint().value_or(Viewpoint{defaultYaw, defaultPitch, Camera::usualFov})
                      : Viewpoint();
        view.yaw = camera.yaw.value_or(usual.yaw);
        view.pitch = camera.pitch.value_or(usual.pitch);
        view.fov = camera.fov.value_or(camera.fits() ? usual.fov : 0);
    }
    if (!(camera.center && camera.span) && summary().bounds) {
        const Box& box = *summary().bounds;
        const glm::dquat toWorld = glm::conjugate(view.rotation());
        const glm::dvec3 toEye = toWorld * axisVector(2);
        const double eye = spatial() ? view.eyeDistance() : std::numeric_limits<double>::infinity();
        const bool upright = view.yaw == 0 && view.pitch == 0 && view.roll == 0 && std::isinf(eye);
        std::array center{box.middle(0), box.middle(1), box.middle(2)};
        const Wide overhang = ink(style, {}).overhang();
        // Two sides of the view, which lean toward the eye, are moved in until they touch the figure. This
        // centres it between them, and gives their distance apart at the centre.
        const auto enclose = [&](int axis, double lean) {
            const glm::dvec3 direction = toWorld * axisVector(axis);
            const double stretch = std::sqrt(1 + lean * lean);
            const auto reach = [&](double sign) {
                return support((sign * direction + lean * toEye) / stretch) * stretch -
                       lean * along(center, toEye);
            };
            const Wide high = upright ? box.max[axis] : reach(1);
            const Wide low = upright ? box.min[axis] : -reach(-1);
            const Wide offCenter = (high + low) / 2 - along(center, direction);
            for (int part = 0; part < 3; ++part) center[part] += offCenter * direction[part];
            return high - low + overhang * stretch;
        };
        const auto lean = static_cast<double>(fittedShare) / 2 / eye;
        const std::array sides{enclose(0, lean * size.width / size.height), enclose(1, lean)};
        const std::array spans{sides[0] * size.height / size.width / fittedShare, sides[1] / fittedShare};
        view.span = std::max(spans[0], spans[1]) > 0 ? std::max(spans[0], spans[1]) : 1;
        if (std::isfinite(eye)) {
            // A figure that points at the eye must not reach it.
            view.span =
                std::max(view.span, (support(toEye) - along(center, toEye)) / (nearestFittedShare * eye));
            // Where there is room to spare, the sides that touch the figure lean less.
            for (int axis = 0; axis < 2; ++axis) {
                if (spans[axis] < view.span) enclose(axis, narrowed(sides[axis] / (2 * eye * view.span)));
            }
        }
        view.center = {center[0], center[1], center[2]};
    }
    if (camera.center) view.center = *camera.center;
    if (camera.span) view.span = *camera.span;
    return view;
}

}  // namespace linden
