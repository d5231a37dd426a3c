#include "turtle/circle.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace linden {
namespace {

constexpr Angle nanodegreesPerTurn = 360'000'000'000;

Angle unitsPerNanodegree(int divisions) {
    Angle units = divisions > 0 ? divisions / std::gcd<Angle>(divisions, nanodegreesPerTurn) : 1;
    // Spare bits go to small primes, for angles written as 360/7.
    constexpr Angle most = (Angle{1} << 61) / nanodegreesPerTurn;
    for (const Angle prime : {7, 11, 13, 17, 19, 3, 2}) {
        if (units * prime <= most) units *= prime;
    }
    return units;
}

}  // namespace

Circle::Circle(int divisions)
    : full_(nanodegreesPerTurn * unitsPerNanodegree(divisions)),
      unitsPerNanodegree_(full_ / nanodegreesPerTurn) {}

Angle Circle::fromDegrees(double degrees) const {
    const double size = std::abs(degrees) < 360 ? std::abs(degrees) : std::fmod(std::abs(degrees), 360.0);
    if (!std::isfinite(size)) return 0;
    const double nanodegrees = size * 1e9;
    const auto whole = static_cast<Angle>(std::llrint(nanodegrees));
    const double rest = nanodegrees - static_cast<double>(whole);
    const bool isDecimal = std::abs(rest) < 1e-4;
    const Angle restUnits = isDecimal ? 0 : static_cast<Angle>(rest * static_cast<double>(unitsPerNanodegree_));
    return negateIf(degrees < 0, add(whole * unitsPerNanodegree_ + restUnits, 0));
}

double Circle::degrees(Angle angle) const {
    // Either way both numbers are exact as doubles, which `angle` itself is not.
    const Angle nanodegrees = angle / unitsPerNanodegree_;
    if (angle % unitsPerNanodegree_ == 0) return static_cast<double>(nanodegrees) / 1e9;
    const Angle common = std::gcd(angle, full_);
    const Angle parts = angle / common;
    const Angle whole = full_ / common;
    return 360 * static_cast<double>(parts) / static_cast<double>(whole);
}

glm::dvec2 Circle::direction(Angle angle) const {
    const double radians =
        static_cast<double>(angle % quarter()) / static_cast<double>(half()) * std::numbers::pi;
    const double cosine = std::cos(radians);
    const double sine = std::sin(radians);
    switch (angle / quarter()) {
        case 0: return {cosine, sine};
        case 1: return {-sine, cosine};
        case 2: return {-cosine, -sine};
        default: return {sine, -cosine};
    }
}

}  // namespace linden
