#pragma once

#include <mpfr.h>

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "math/wide.h"

namespace linden {

/// A real number of any precision. A result has the greater precision of its operands.
class Big {
public:
    Big() : Big(0) {}
    // NOLINTBEGIN(google-explicit-constructor): it stands in for a number
    Big(Wide value, int bits = 64);
    Big(double value, int bits = 64);
    /// Keeps the digits that a double would lose.
    template <std::integral Integer>
    Big(Integer value, int bits = 64) : Big(0.0, bits) {
        if (value != 0) setWhole(value);
    }
    // NOLINTEND(google-explicit-constructor)
    Big(const Big& other);
    Big(Big&& other) noexcept;
    Big& operator=(Big other) noexcept;
    ~Big();

    /// Reads a decimal of any length or exponent, keeping all of its digits.
    static std::optional<Big> parse(std::string_view text, int leastBits = 64);
    /// A decimal that reads back as this number, or one of at most `digits` significant digits.
    std::string toString(int digits = 0) const;
    Wide wide() const;
    bool isZero() const { return mpfr_zero_p(value_) != 0; }

    int bits() const { return static_cast<int>(mpfr_get_prec(value_)); }
    Big withBits(int bits) const;

    Big operator-() const;
    Big& operator+=(const Big& other);
    friend Big operator+(const Big& a, const Big& b) { return combine(mpfr_add, a, b); }
    friend Big operator-(const Big& a, const Big& b) { return combine(mpfr_sub, a, b); }
    friend Big operator*(const Big& a, const Big& b) { return combine(mpfr_mul, a, b); }
    friend Big operator/(const Big& a, const Big& b) { return combine(mpfr_div, a, b); }
    friend bool operator==(const Big& a, const Big& b) { return mpfr_equal_p(a.value_, b.value_) != 0; }
    friend bool operator<(const Big& a, const Big& b) { return mpfr_less_p(a.value_, b.value_) != 0; }

    mpfr_ptr raw() { return value_; }
    mpfr_srcptr raw() const { return value_; }

private:
    void setWhole(std::int64_t value);
    static Big combine(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), const Big& a,
                       const Big& b);

    mpfr_t value_;
};

struct BigPoint {
    Big x;
    Big y;
    Big z;

    bool operator==(const BigPoint&) const = default;
};

}  // namespace linden
