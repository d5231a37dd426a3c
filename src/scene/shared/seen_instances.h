#pragma once

#include "scene/shared/placer.h"

namespace linden {

/// Tells occurrences of a node that lie where an earlier one did. It is forgetful: a lost one only costs
/// drawing it twice.
class SeenInstances {
public:
    /// Far less than a pixel.
    static constexpr double invisible = 1.0 / 6;

    /// At this tolerance, the way that an occurrence faces is ignored too.
    static constexpr double coarsest = 256;

    /// Occurrences within about `tolerance` pixels count as one, and never those half of their radius apart.
    explicit SeenInstances(double tolerance = invisible) : tolerance_(tolerance) {}

    bool seenBefore(const Instance& instance);

private:
    /// Returns true if it was there already.
    bool note(std::uint64_t own);
    std::uint64_t identity(const Instance& instance) const;

    double tolerance_;
    Buffer<std::uint64_t> slots_;
    std::size_t count_ = 0;
};

}  // namespace linden
