#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <new>

#include "platform/linux/cgroup.h"
#include "platform/platform.h"

namespace linden::platform {
namespace {

char* mapAt(void* place, std::size_t bytes, int flags) {
    void* memory = mmap(place, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
    return memory == MAP_FAILED ? nullptr : static_cast<char*>(memory);
}

}  // namespace

std::size_t usableMemory() {
    const auto physical = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
    return std::min<std::uint64_t>({physical, cgroupMemoryLimit("/"), SIZE_MAX});
}

void keepFreedMemory([[maybe_unused]] int threads) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 48 << 20);
    mallopt(M_ARENA_MAX, threads);
#endif
}

char* mapPages(std::size_t bytes) {
    char* const wider = mapAt(nullptr, bytes + hugePage, 0);
    if (wider == nullptr) throw std::bad_alloc();
    const std::size_t lead = -reinterpret_cast<std::uintptr_t>(wider) % hugePage;
    if (lead > 0) munmap(wider, lead);
    munmap(wider + lead + bytes, hugePage - lead);
    madvise(wider + lead, bytes, MADV_HUGEPAGE);
    return wider + lead;
}

void unmapPages(char* memory, std::size_t bytes) {
    munmap(memory, bytes);
}

bool movePage(char* from, char* to) {
    if (mremap(from, hugePage, hugePage, MREMAP_MAYMOVE | MREMAP_FIXED, to) != MAP_FAILED) return true;
    // A call that fails may have unmapped its target already.
    if (mapAt(to, hugePage, MAP_FIXED_NOREPLACE) == nullptr && errno != EEXIST) throw std::bad_alloc();
    return false;
}

}  // namespace linden::platform
