#include "base/buffer.h"

#include <algorithm>
#include <array>
#include <bit>
#include <mutex>
#include <new>

#include "platform/platform.h"

namespace linden {
namespace {

using platform::hugePage;

constexpr std::size_t mostSpareBytes = std::size_t{384} << 20;

struct SpareBlock {
    char* memory = nullptr;
    std::size_t bytes = 0;
};

std::mutex spareMutex;
std::size_t spareBytesLimit = mostSpareBytes;
std::array<SpareBlock, 32> spareBlocks;  // newest first

/// Sizes come in sixteen steps to a doubling, so that a freed block often suits the next request.
std::size_t blockSize(std::size_t bytes) {
    const std::size_t quantum = std::max(hugePage, std::bit_floor(bytes) / 16);
    return (bytes + quantum - 1) / quantum * quantum;
}

void release(SpareBlock& block) {
    if (block.bytes > 0) platform::unmapPages(block.memory, block.bytes);
    block = {};
}

/// Moves the pages of spare blocks, the oldest first, into a fresh one. Each step of a derivation needs a
/// larger block than any that it has freed, and moving a page takes a hundredth of the time of clearing one.
void fillFromSpares(char* block, std::size_t bytes) {
    std::size_t filled = 0;
    for (auto spare = spareBlocks.rbegin(); spare != spareBlocks.rend(); ++spare) {
        // One at a time, since a call cannot move what has been joined from several mappings.
        for (; spare->bytes > 0 && filled < bytes; spare->bytes -= hugePage, filled += hugePage) {
            if (!platform::movePage(spare->memory + spare->bytes - hugePage, block + filled)) return;
        }
        if (spare->bytes == 0) *spare = {};
    }
}

}  // namespace

void* allocateBlock(std::size_t bytes) {
    if (bytes < hugePage) return ::operator new(bytes);
    bytes = blockSize(bytes);
    const std::lock_guard lock(spareMutex);
    for (SpareBlock& spare : spareBlocks) {
        if (spare.bytes == bytes) return std::exchange(spare, {}).memory;
    }
    char* const memory = platform::mapPages(bytes);
    fillFromSpares(memory, bytes);
    return memory;
}

void freeBlock(void* block, std::size_t bytes) noexcept {
    if (bytes < hugePage) return ::operator delete(block);
    const std::lock_guard lock(spareMutex);
    auto* const slot = std::find_if(spareBlocks.begin(), spareBlocks.end() - 1,
                                    [](const SpareBlock& spare) { return spare.memory == nullptr; });
    release(*slot);
    *slot = {static_cast<char*>(block), blockSize(bytes)};
    std::rotate(spareBlocks.begin(), slot, slot + 1);
    std::size_t kept = 0;
    for (SpareBlock& spare : spareBlocks) {
        if (kept + spare.bytes > spareBytesLimit) release(spare);
        kept += spare.bytes;
    }
}

void fitSpareBlocksTo(std::size_t memoryLimit) {
    const std::lock_guard lock(spareMutex);
    spareBytesLimit = std::min(mostSpareBytes, memoryLimit / 16);
}

std::size_t spareBlockBytes() {
    const std::lock_guard lock(spareMutex);
    std::size_t bytes = 0;
    for (const SpareBlock& spare : spareBlocks) bytes += spare.bytes;
    return bytes;
}

void releaseSpareBlocks() {
    const std::lock_guard lock(spareMutex);
    for (SpareBlock& spare : spareBlocks) release(spare);
}

}  // namespace linden
