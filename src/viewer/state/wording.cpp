#include "viewer/state/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

#include "base/text.h"
#include "viewer/state/settings.h"

namespace linden {
namespace {

std::string timesPowerOfTen(std::string_view factor, long exponent) {
    constexpr std::array<std::string_view, 10> raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    std::string text = fmt::format("{} × 10", factor);
    for (const char digit : std::to_string(exponent)) text += digit == '-' ? "⁻" : raised[digit - '0'];
    return text;
}

/// The kinds of shape that there are any of.
std::string joinShapes(const Counts& counts, std::string (*format)(const mpz_class&), const char* separator) {
    const std::array<std::pair<const mpz_class*, const char*>, 4> kinds{
        {{&counts.lines, "line"}, {&counts.arcs, "arc"}, {&counts.dots, "dot"}, {&counts.polygons, "polygon"}}};
    std::string text;
    for (const auto& [count, noun] : kinds) {
        if (*count == 0) continue;
        text += fmt::format("{}{} {}{}", text.empty() ? "" : separator, format(*count), noun,
                            *count == 1 ? "" : "s");
    }
    return text.empty() ? "Draws nothing" : text;
}

}  // namespace

std::string groupedCount(const mpz_class& count) {
    return groupDigits(count.get_str());
}

std::string shortCount(const mpz_class& count) {
    std::string digits = count.get_str();
    if (digits.size() <= 19) return groupedCount(count);
    return timesPowerOfTen(digits.substr(0, 1) + '.' + digits.substr(1, 2),
                           static_cast<long>(digits.size()) - 1);
}

std::string briefCount(const mpz_class& count) {
    constexpr std::string_view prefixes = " kMGT";
    std::string digits = count.get_str();
    const std::size_t thousands = (digits.size() - 1) / 3;
    if (digits.size() <= 4) return digits;
    if (thousands >= prefixes.size()) return fmt::format("{}e{}", digits.front(), digits.size() - 1);
    const std::size_t whole = digits.size() - 3 * thousands;
    return digits.substr(0, whole) + (whole < 3 ? "." + digits.substr(whole, 3 - whole) : "") +
           prefixes[thousands];
}

std::string describeMagnification(Wide times) {
    if (times < 0.1) return "zoom 1/" + shortLength(round(1 / times));
    return "zoom " + shortLength(times >= 10 ? round(times) : round(10 * times) / 10);
}

std::string describeShapes(const Counts& counts) {
    return joinShapes(counts, shortCount, ", ");
}

std::string listCounts(const Counts& counts) {
    return fmt::format("{}\n{} symbols", joinShapes(counts, groupedCount, "\n"), groupedCount(counts.symbols));
}

std::string shortLength(Wide length) {
    if (!(length > 0) || !isfinite(length)) return "0";
    const int exponent = static_cast<int>(std::floor(log10(length)));
    if (exponent >= -2 && exponent < 6) {
        return trimmedNumber(static_cast<double>(length), std::max(0, 2 - exponent));
    }
    return timesPowerOfTen(trimmedNumber(static_cast<double>(length / Wide::powerOfTen(exponent)), 1),
                           exponent);
}

std::string trimmedNumber(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", value, decimals);
    if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return text == "-0" ? "0" : text;
}

int decimalsForRange(double low, double high) {
    if (!(high > low)) return 3;
    return static_cast<int>(std::clamp(std::ceil(std::log10(100 / (high - low))), 0.0, 12.0));
}

std::optional<double> typedNumber(std::string_view text) {
    std::string plain(text);
    std::replace(plain.begin(), plain.end(), ',', '.');
    char* end = nullptr;
    const double value = std::strtod(plain.c_str(), &end);
    if (end == plain.c_str() || !std::isfinite(value)) return std::nullopt;
    return value;
}

std::string describeBriefly(const Diagnostic& diagnostic) {
    if (diagnostic.place.line == 0) return capitalized(diagnostic.message);
    return fmt::format("Line {}: {}", diagnostic.place.line, diagnostic.message);
}

std::string capitalized(std::string text) {
    if (!text.empty()) text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
    return text;
}

std::string shortPath(const std::filesystem::path& path) {
    const std::string home = (homeFolder() / "").string();
    const std::string text = path.string();
    return home != "/" && text.starts_with(home) ? "~/" + text.substr(home.size()) : text;
}

}  // namespace linden
