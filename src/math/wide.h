#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace linden {

/// For sizes that need range but few digits: Koch's curve at order 1000 is 10^477 steps across.
///
/// It rounds as a double does, and overflows to infinity only past 10^5000. The exponent moves in tiers of 512
/// bits, so nearly all arithmetic is one operation on doubles and a check of its range. The functions of
/// <cmath> that it has are called without `std::`.
class Wide {
public:
    static constexpr int digits = std::numeric_limits<double>::digits;

    constexpr Wide() = default;
    // NOLINTNEXTLINE(google-explicit-constructor): it stands in for a number
    constexpr Wide(double value) : Wide(value, 0) {}

    static constexpr Wide infinity() { return std::numeric_limits<double>::infinity(); }
    /// The nearest to `factor` times ten to a power, so that it prints as that decimal.
    static Wide decimal(Wide factor, int exponent);
    static Wide powerOfTen(int exponent) { return decimal(1, exponent); }

    constexpr explicit operator double() const {
        if (tier_ == 0) [[likely]]
            return part_;
        // From three tiers on, the result is 0 or infinite.
        const double step = tier_ > 0 ? tierUp : tierDown;
        const int count = tier_ > 0 ? tier_ : -tier_;
        return count == 1 ? part_ * step : count == 2 ? part_ * step * step : part_ * step * step * step;
    }

    constexpr Wide operator-() const { return withPart(-part_); }
    friend constexpr Wide operator*(Wide a, Wide b) { return {a.part_ * b.part_, a.tier_ + b.tier_}; }
    friend constexpr Wide operator/(Wide a, Wide b) { return {a.part_ / b.part_, a.tier_ - b.tier_}; }
    friend constexpr Wide operator-(Wide a, Wide b) { return a + -b; }
    friend constexpr Wide operator+(Wide a, Wide b) {
        const int tier = align(a, b);
        return {a.part_ + b.part_, tier};
    }
    constexpr Wide& operator+=(Wide other) { return *this = *this + other; }
    constexpr Wide& operator-=(Wide other) { return *this = *this - other; }
    constexpr Wide& operator*=(Wide other) { return *this = *this * other; }
    constexpr Wide& operator/=(Wide other) { return *this = *this / other; }

    friend constexpr bool operator==(Wide a, Wide b) { return a.part_ == b.part_ && a.tier_ == b.tier_; }
    friend constexpr bool operator<(Wide a, Wide b) {
        align(a, b);
        return a.part_ < b.part_;
    }
    friend constexpr bool operator<=(Wide a, Wide b) {
        align(a, b);
        return a.part_ <= b.part_;
    }
    friend constexpr bool operator>(Wide a, Wide b) { return b < a; }
    friend constexpr bool operator>=(Wide a, Wide b) { return b <= a; }

    friend Wide abs(Wide a) { return a.withPart(std::abs(a.part_)); }
    friend bool isfinite(Wide a) { return std::isfinite(a.part_); }
    friend int ilogb(Wide a) { return std::ilogb(a.part_) + a.tier_ * tierBits; }
    friend Wide ldexp(Wide a, int exponent) {
        return {std::ldexp(a.part_, exponent % tierBits), a.tier_ + exponent / tierBits};
    }
    friend Wide round(Wide a) { return a.tier_ > 0 ? a : std::round(static_cast<double>(a)); }
    friend Wide sqrt(Wide a) {
        const int odd = a.tier_ & 1;
        return {std::sqrt(odd != 0 ? a.part_ * tierUp : a.part_), (a.tier_ - odd) / 2};
    }
    friend Wide hypot(Wide x, Wide y, Wide z) { return x.lengthWith(y, z); }
    friend double log2(Wide a) { return std::log2(a.part_) + a.tier_ * tierBits; }
    friend double log(Wide a) { return std::log(a.part_) + a.tier_ * tierBits * std::numbers::ln2; }
    friend double log10(Wide a) { return a.decimalLog(); }
    friend Wide pow(Wide base, double exponent) { return base.raisedTo(exponent); }
    friend Wide lerp(Wide a, Wide b, double share) { return share == 1 ? b : a + (b - a) * share; }
    /// As `lerp`, but in equal ratios: the way of a zoom. Both ends are positive.
    friend Wide geometricLerp(Wide a, Wide b, double share) {
        return share == 1 || a == b ? b : pow(a, 1 - share) * pow(b, share);
    }

private:
    static constexpr int tierBits = 512;
    static constexpr int mostTiers = 32;
    static constexpr double tierUp = 0x1p512;
    static constexpr double tierDown = 0x1p-512;
    static constexpr double leastPart = 0x1p-256;
    static constexpr double partLimit = 0x1p256;

    constexpr Wide(double part, int tier) : part_(part), tier_(tier) {
        const double size = part < 0 ? -part : part;
        const bool inRange = size >= leastPart && size < partLimit && tier >= -mostTiers && tier <= mostTiers;
        if (inRange) [[likely]]
            return;
        *this = part == 0 ? Wide().withPart(part) : normalized(*this);
    }

    [[gnu::noinline]] static constexpr Wide normalized(Wide a) {
        constexpr double infinite = std::numeric_limits<double>::infinity();
        if (!(a.part_ > -infinite && a.part_ < infinite)) return Wide().withPart(a.part_);
        for (; a.part_ >= partLimit || a.part_ <= -partLimit; ++a.tier_) a.part_ *= tierDown;
        for (; a.part_ < leastPart && a.part_ > -leastPart; --a.tier_) a.part_ *= tierUp;
        if (a.tier_ > mostTiers) return Wide().withPart(a.part_ * infinite);
        return a.tier_ < -mostTiers ? Wide().withPart(a.part_ * 0) : a;
    }

    constexpr Wide withPart(double part) const {
        Wide result = *this;
        result.part_ = part;
        return result;
    }

    /// Brings both parts into the units of one tier, which it returns.
    static constexpr int align(Wide& a, Wide& b) {
        if (a.tier_ == b.tier_) [[likely]]
            return a.tier_;
        if (a.part_ == 0) return b.tier_;
        if (b.part_ == 0) return a.tier_;
        // A part that is more than a tier below is lost to rounding either way.
        (a.tier_ < b.tier_ ? a.part_ : b.part_) *=
            a.tier_ - b.tier_ == 1 || b.tier_ - a.tier_ == 1 ? tierDown : tierDown * leastPart;
        return a.tier_ < b.tier_ ? b.tier_ : a.tier_;
    }

    Wide lengthWith(Wide y, Wide z) const;
    double decimalLog() const;
    Wide raisedTo(double exponent) const;

    /// The value is part_ * 2^(512 tier_). A part lies from 2^-256 up to 2^256, or else is 0 or not finite, in
    /// tier 0. So each value has one form.
    double part_ = 0;
    int tier_ = 0;
};

/// Sizes stop here as they become doubles: far out of any view, and the product of three is still finite.
constexpr double farthestDouble = 1e100;

inline double narrowed(Wide value) {
    return std::clamp(static_cast<double>(value), -farthestDouble, farthestDouble);
}

/// The same for floats.
inline float asFloat(double value) {
    constexpr double farthestFloat = 1e30;
    return static_cast<float>(std::clamp(value, -farthestFloat, farthestFloat));
}

}  // namespace linden
