#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "base/error.h"
#include "base/job.h"
#include "grammar/word.h"

namespace linden {

/// How large a word is, or will be.
struct WordSize {
    std::size_t symbols = 0;
    std::size_t parameters = 0;
    std::size_t shapes = 0;

    WordSize& operator+=(const WordSize& other) {
        symbols += other.symbols;
        parameters += other.parameters;
        shapes += other.shapes;
        return *this;
    }
    std::size_t bytes() const { return symbols * sizeof(Symbol) + parameters * sizeof(double); }
};

/// Throws TooLarge, for the caller to name the order.
inline void requireMemory(std::size_t bytes, const Job& job) {
    if (bytes > job.resources().memory) throw TooLarge(job.resources().memory, -1);
}

/// Reports how far a derivation has come, supposing that it keeps growing as in its last step.
inline void reportGrowth(Job& job, int done, int order, std::size_t sizeBefore, std::size_t sizeAfter) {
    const double shrinkage = static_cast<double>(sizeBefore + 1) / static_cast<double>(sizeAfter + 1);
    job.setProgress(std::min(static_cast<double>(done) / order, std::pow(shrinkage, order - done)));
}

}  // namespace linden
