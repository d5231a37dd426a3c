#pragma once

#include <optional>

#include "math/big.h"
#include "turtle/turtle.h"

namespace linden {

Wide wideValue(Factor factor);
/// The value of a factor whose amount is the decimal that was written, not the nearest double.
Big bigValue(Factor factor, int bits);

/// The fraction of small numbers that a double is the rounding of, if there is one: a convergent of its
/// continued fraction.
std::optional<Big> asFraction(double value, int bits);

}  // namespace linden
