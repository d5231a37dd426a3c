#include "export/plot/paper.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "base/error.h"
#include "base/text.h"

namespace linden {

double Paper::margin() const {
    constexpr double usual = 15;
    constexpr double mostOfShorterSide = 0.1;
    return std::min(usual, mostOfShorterSide * std::min(size.x, size.y));
}

Paper Paper::turned(bool landscape) const {
    if (name.empty() || (size.x > size.y) == landscape) return *this;
    return {name, {size.y, size.x}};
}

std::string Paper::description() const {
    if (name.empty()) return fmt::format("{} x {} mm", size.x, size.y);
    return name + (size.x > size.y ? " landscape" : " portrait");
}

Paper parsePaper(std::string_view text) {
    const std::string lower = lowerCase(text);
    for (const Paper& paper :
         std::array<Paper, 3>{{{"A4", {210, 297}}, {"A3", {297, 420}}, {"letter", {215.9, 279.4}}}}) {
        if (lower == lowerCase(paper.name)) return paper;
    }
    const std::size_t cross = lower.find('x');
    const auto side = [&](std::string_view digits) {
        double length = 0;
        const char* const end = digits.data() + digits.size();
        if (cross != std::string::npos && std::from_chars(digits.data(), end, length).ptr == end &&
            length >= Paper::shortestSide && length <= Paper::longestSide)
            return length;
        throw Error(
            fmt::format("expected A4, A3, letter, or WIDTHxHEIGHT in millimetres, each from {} to {}, not '{}'",
                        Paper::shortestSide, Paper::longestSide, printableLine(text)));
    };
    return {"", {side(lower.substr(0, cross)), side(lower.substr(cross + 1))}};
}

}  // namespace linden
