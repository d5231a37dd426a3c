#include "math/wide.h"

#include "math/big.h"

namespace linden {

Wide Wide::decimal(Wide factor, int exponent) {
    Big power(10, 128);
    mpfr_pow_si(power.raw(), power.raw(), exponent, MPFR_RNDN);
    return (Big(factor) * power).wide();
}

Wide Wide::lengthWith(Wide y, Wide z) const {
    const Wide unit = std::max({abs(*this), abs(y), abs(z)});
    if (unit == 0 || !isfinite(unit)) return unit;
    const auto squared = [&](Wide side) { return side / unit * (side / unit); };
    return unit * sqrt(squared(*this) + squared(y) + squared(z));
}

double Wide::decimalLog() const {
    if (tier_ == 0) return std::log10(part_);
    Big result(*this, digits);
    mpfr_log10(result.raw(), result.raw(), MPFR_RNDN);
    return static_cast<double>(result.wide());
}

Wide Wide::raisedTo(double exponent) const {
    if (const double plain = std::pow(part_, exponent); tier_ == 0 && std::isnormal(plain)) return plain;
    Big result(*this, digits);
    mpfr_pow(result.raw(), result.raw(), Big(exponent).raw(), MPFR_RNDN);
    return result.wide();
}

}  // namespace linden
