#include "base/spelling.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "base/text.h"

namespace linden {

std::size_t editDistance(std::string_view from, std::string_view to) {
    constexpr std::size_t longest = 64;
    from = from.substr(0, longest);
    to = to.substr(0, longest);
    std::array<std::size_t, longest + 1> row{};
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t index = 0; index < to.size(); ++index) {
            const std::size_t best =
                std::min({row[index] + 1, row[index + 1] + 1, diagonal + (letter == to[index] ? 0 : 1)});
            diagonal = row[index + 1];
            row[index + 1] = best;
        }
    }
    return row[to.size()];
}

std::optional<std::string> nearestSpelling(std::string_view written, std::span<const std::string> known) {
    const std::string wanted = lowerCase(written);
    // Two, for a pair of swapped letters; but that would turn any short word into any other.
    std::size_t farthest = wanted.size() >= 5 ? 2 : wanted.size() >= 3 ? 1 : 0;
    std::optional<std::string> nearest;
    for (const std::string& word : known) {
        const std::size_t distance = editDistance(wanted, lowerCase(word));
        if (distance > farthest || (distance == farthest && nearest)) continue;
        farthest = distance;
        nearest = word;
    }
    return nearest;
}

std::string spellingHint(std::string_view written, std::span<const std::string> known) {
    const std::optional<std::string> nearest = nearestSpelling(written, known);
    return nearest ? fmt::format("; did you mean '{}'?", *nearest) : "";
}

}  // namespace linden
