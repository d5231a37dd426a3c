#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace linden {

/// Large blocks come in huge pages, and the last few freed are kept for reuse: touching fresh memory costs
/// more than filling it.
void* allocateBlock(std::size_t bytes);
void freeBlock(void* block, std::size_t bytes) noexcept;
/// Returns the kept blocks to the system, as a benchmark of cold memory needs.
void releaseSpareBlocks();
/// Holds the kept blocks to a small share of a memory limit.
void fitSpareBlocksTo(std::size_t memoryLimit);
std::size_t spareBlockBytes();

template <typename T>
struct BlockAllocator {
    using value_type = T;

    BlockAllocator() = default;
    template <typename Other>
    explicit BlockAllocator(const BlockAllocator<Other>& /*other*/) {}

    T* allocate(std::size_t count) { return static_cast<T*>(allocateBlock(count * sizeof(T))); }
    void deallocate(T* block, std::size_t count) noexcept { freeBlock(block, count * sizeof(T)); }

    template <typename U, typename... Arguments>
    void construct(U* place, Arguments&&... arguments) {
        if constexpr (sizeof...(Arguments) == 0) {
            if constexpr (!std::is_trivially_copyable_v<U>) ::new (static_cast<void*>(place)) U;
        } else {
            ::new (static_cast<void*>(place)) U(std::forward<Arguments>(arguments)...);
        }
    }

    bool operator==(const BlockAllocator&) const = default;
};

/// A vector for bulk data. `resize(n)` leaves new elements of trivially copyable types unwritten, whatever
/// their defaults.
template <typename T>
using Buffer = std::vector<T, BlockAllocator<T>>;

}  // namespace linden
