#pragma once

#include "derive/derive.h"

/// Systems in which each symbol always has the same successor. Their sizes follow from counting, and their
/// words from copying.
namespace linden {

bool isPlain(const Grammar& grammar);

/// Throws TooLarge, with the highest order that fits, before any memory is spent.
void requirePlainFits(const Grammar& grammar, int order, std::size_t bytesPerShape, const Job& job);

/// Throws Error if the count passes the limit on numbers.
mpz_class countPlainSymbols(const Grammar& grammar, int order, Job& job);

Word expandPlain(const Grammar& grammar, int order, const Job& job);

}  // namespace linden
