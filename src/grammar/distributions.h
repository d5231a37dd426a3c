#pragma once

#include <cstdint>

/// Draws that `chance` alone decides. The standard library's differ from one implementation to the next, and a
/// stored scene must not.
namespace linden {

/// 0 unless both shapes are positive.
double drawBeta(double alpha, double beta, std::uint64_t chance);
double drawBinomial(double trials, double probability, std::uint64_t chance);

}  // namespace linden
