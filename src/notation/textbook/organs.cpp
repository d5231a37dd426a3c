#include "notation/textbook/organs.h"

#include <algorithm>
#include <cmath>
#include <glm/trigonometric.hpp>
#include <numbers>

namespace linden {
namespace {

/// Lengths are shares of the midrib's, and angles are in degrees.
struct Lamina {
    double halfWidth;
    /// How far along it is widest.
    double widest;
    /// Below 1 the tip is round, and above 1 it is drawn out.
    double tip;
    /// How far the midrib turns upward in all, evenly and toward its tip.
    double bend;
    double curl;
    /// How far the edges rise, in half widths: straight from the midrib, and as a bowl.
    double fold;
    double bowl;
    /// How far the edges reach back past the stalk.
    double lobes = 0;
    int rows = 10;
};

/// `along` is from 0 to 1, and `across` from -1 to 1.
glm::dvec3 pointOn(const Lamina& lamina, double along, double across) {
    const auto slopeAt = [&](double share) {
        return glm::radians(lamina.bend * share + lamina.curl * share * share);
    };
    constexpr int pieces = 16;
    glm::dvec3 point(0);
    for (int piece = 0; piece < pieces; ++piece) {
        const double slope = slopeAt(along * (piece + 0.5) / pieces);
        point += glm::dvec3(std::cos(slope), 0, std::sin(slope)) * (along / pieces);
    }
    // A beta curve, whose peak is 1.
    const double base = lamina.tip * lamina.widest / (1 - lamina.widest);
    const double width = lamina.halfWidth * std::pow(along / lamina.widest, base) *
                         std::pow(std::max(0.0, 1 - along) / (1 - lamina.widest), lamina.tip);
    const double rise = width * (lamina.fold * std::abs(across) + lamina.bowl * across * across);
    const double back = lamina.lobes * std::abs(across) * width / lamina.halfWidth * (1 - along) * (1 - along);
    const double slope = slopeAt(along);
    return point + glm::dvec3(-rise * std::sin(slope) - back, across * width, rise * std::cos(slope));
}

std::shared_ptr<const Surface> surfaceOf(const Lamina& lamina) {
    Surface surface;
    // Two halves, so that the midrib is a crease. Rows lie closer at the ends, where the outline turns most.
    for (const double side : {-1.0, 0.0}) {
        surface.addSheet(
            [&](double down, double across) {
                return pointOn(lamina, (1 - std::cos(std::numbers::pi * down)) / 2, side + across);
            },
            lamina.rows, 2);
    }
    return std::make_shared<const Surface>(std::move(surface));
}

/// A corolla round the heading, whose five lobes flare out.
std::shared_ptr<const Surface> bell() {
    constexpr int lobes = 5;
    Surface surface;
    surface.addSheet(
        [](double down, double across) {
            const double angle = 2 * std::numbers::pi * across;
            const double along = down * down * (1 + 0.1 * std::pow(down, 8) * std::cos(lobes * angle)) / 1.1;
            const double radius = 0.3 * std::tanh(2.6 * down) + 0.3 * std::pow(along, 5);
            return glm::dvec3(along, radius * std::cos(angle), radius * std::sin(angle));
        },
        7, 4 * lobes);
    return std::make_shared<const Surface>(std::move(surface));
}

}  // namespace

std::span<const Organ> builtInOrgans() {
    static const Organ organs[] = {
        {U"~leaf", surfaceOf({0.22, 0.42, 1.1, -15, -30, 0.45, -0.15})},
        {U"~blade", surfaceOf({0.05, 0.3, 0.8, -20, -65, 0.7, 0, 0, 14})},
        {U"~heart", surfaceOf({0.42, 0.22, 1.15, -10, -25, 0.35, -0.25, 0.36, 14})},
        {U"~petal", surfaceOf({0.24, 0.62, 0.55, 30, -65, 0, 0.3, 0, 14})},
        {U"~cup", surfaceOf({0.33, 0.58, 0.5, 150, -55, 0, 0.5})},
        {U"~bell", bell()},
    };
    return organs;
}

const Organ* organAt(Stretch text) {
    if (!text.starts_with('~')) return nullptr;
    const auto found =
        std::ranges::find_if(builtInOrgans(), [&](const Organ& organ) { return text.starts_with(organ.name); });
    return found == builtInOrgans().end() ? nullptr : &*found;
}

}  // namespace linden
