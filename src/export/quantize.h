#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "grammar/palette.h"

namespace linden {

struct IndexedPixels {
    /// At most 255, so that a GIF has one to spare for "unchanged". The first is exactly the background.
    std::vector<Color> colors;
    std::vector<std::uint8_t> indices;
};

/// Chooses the colours that suit these pixels. Those less than half opaque become background.
IndexedPixels quantize(std::span<const Color> pixels, Color background);

}  // namespace linden
