#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <vector>

namespace linden {

/// How much of each nearby pixel a line of one width covers, for every way of passing through a pixel's
/// sixteen parts. The upper and lower eight parts have a table each; the coverage is the greater of the two.
class Brush {
public:
    Brush(double width, bool antialiased);

    int reach() const { return reach_; }
    int side() const { return 2 * reach_ + 1; }
    /// `side()` rows of `side()` values.
    const std::uint8_t* upper(unsigned parts) const { return &tables_[(parts & 255) * area_]; }
    const std::uint8_t* lower(unsigned parts) const { return &tables_[(256 + (parts >> 8)) * area_]; }

private:
    int reach_;
    std::size_t area_;
    std::vector<std::uint8_t> tables_;
};

/// Makes each brush once. Any thread may ask.
class BrushBox {
public:
    explicit BrushBox(bool antialiased) : antialiased_(antialiased) {}

    const Brush& ofWidth(unsigned sixteenths);

private:
    bool antialiased_;
    std::mutex mutex_;
    std::map<unsigned, Brush> brushes_;
};

}  // namespace linden
