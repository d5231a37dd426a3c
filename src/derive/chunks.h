#pragma once

#include <algorithm>
#include <cstddef>

namespace linden {

/// A word cut into runs of modules for the threads. The cuts do not depend on how many threads there are.
class Chunks {
public:
    static constexpr std::size_t size = std::size_t{1} << 15;

    explicit Chunks(std::size_t modules) : modules_(modules) {}

    std::size_t count() const { return (modules_ + size - 1) / size; }
    static std::size_t begin(std::size_t chunk) { return chunk * size; }
    std::size_t end(std::size_t chunk) const { return std::min(modules_, (chunk + 1) * size); }

private:
    std::size_t modules_;
};

}  // namespace linden
