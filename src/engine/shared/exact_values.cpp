#include "engine/shared/exact_values.h"

#include <charconv>
#include <utility>

namespace linden {
namespace {

std::string shortestDecimal(double value) {
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.begin(), text.end(), value).ptr};
}

}  // namespace

Wide wideValue(Factor factor) {
    const Wide value = factor.root ? std::sqrt(factor.amount) : factor.amount;
    return factor.inverse && value != 0 ? 1 / value : value;
}

Big bigValue(Factor factor, int bits) {
    Big value(0, bits);
    mpfr_set_str(value.raw(), shortestDecimal(factor.amount).c_str(), 10, MPFR_RNDN);
    if (factor.root) mpfr_sqrt(value.raw(), value.raw(), MPFR_RNDN);
    return factor.inverse && !value.isZero() ? Big(1) / value : value;
}

std::optional<Big> asFraction(double value, int bits) {
    constexpr double largestDenominator = 10'000;
    constexpr double rounding = 0x1p-51;
    const double size = std::abs(value);
    std::pair<double, double> earlier{0, 1};
    std::pair<double, double> latest{1, 0};
    for (double rest = size; size < largestDenominator;) {
        const double whole = std::floor(rest);
        earlier = std::exchange(latest,
                                {whole * latest.first + earlier.first, whole * latest.second + earlier.second});
        if (!(latest.second <= largestDenominator)) break;
        if (std::abs(std::fma(size, latest.second, -latest.first)) <= latest.second * size * rounding)
            return Big(value < 0 ? -latest.first : latest.first, bits) / Big(latest.second, bits);
        rest = 1 / (rest - whole);
    }
    return std::nullopt;
}

}  // namespace linden
