#pragma once

#include <cstddef>

namespace linden {

/// Keeps the freed blocks that base/buffer.h holds for reuse to a small share of a memory limit.
void fitSpareBlocksTo(std::size_t memoryLimit);

std::size_t spareBlockBytes();

}  // namespace linden
