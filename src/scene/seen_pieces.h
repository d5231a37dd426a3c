#pragma once

#include "base/buffer.h"
#include "scene/visitor.h"

namespace linden {

/// Tells occurrences of a piece that lie where an earlier one did. It is a two-way cache of hashes, and so may
/// forget one, which only costs drawing it twice.
class SeenPieces {
public:
    /// Far less than a pixel.
    static constexpr double invisible = 1.0 / 6;

    /// At this tolerance, the way that an occurrence faces is ignored too.
    static constexpr double coarsest = 256;

    /// Occurrences within about `tolerance` pixels count as one, and never those half of their radius apart.
    explicit SeenPieces(double tolerance = invisible) : tolerance_(tolerance) {}

    bool seenBefore(const Piece& piece);

private:
    /// Returns true if it was there already.
    bool note(std::uint64_t own);
    std::uint64_t identity(const Piece& piece) const;

    double tolerance_;
    Buffer<std::uint64_t> slots_;
    std::size_t count_ = 0;
};

}  // namespace linden
