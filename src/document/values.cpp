#include "document/values.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <vector>

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "notation/encoding.h"

namespace linden {
namespace {

// Each in the order of its enumeration.
constexpr std::array<std::string_view, 3> engineNames{"auto", "string", "shared"};
constexpr std::array<std::string_view, 3> rendererNames{"auto", "gpu", "software"};
constexpr std::array<std::string_view, 3> widthUnitNames{"auto", "pixels", "steps"};
constexpr std::array<std::string_view, 5> colorModeNames{"auto", "pen", "path", "view", "depth"};

[[noreturn]] void refuseValue(std::string_view text, std::string_view expected) {
    constexpr std::size_t longest = 60;
    throw Error(fmt::format("expected {}, not '{}{}'", expected, printableLine(text.substr(0, longest)),
                            text.size() > longest ? "..." : ""));
}

std::string oneOf(std::span<const std::string_view> names) {
    return fmt::format("one of {}", fmt::join(names, ", "));
}

template <typename Choice>
std::optional<Choice> choiceNamed(std::span<const std::string_view> names, std::string_view text) {
    const auto found = std::find(names.begin(), names.end(), lowerCase(text));
    if (found == names.end()) return {};
    return static_cast<Choice>(found - names.begin());
}

template <typename Choice>
Choice parseChoice(std::span<const std::string_view> names, std::string_view text) {
    if (const auto choice = choiceNamed<Choice>(names, text)) return *choice;
    refuseValue(text, oneOf(names));
}

template <typename Number>
std::optional<Number> numberSpelled(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    Number number{};
    const char* const end = text.data() + text.size();
    const auto [stop, failure] = std::from_chars(text.data(), end, number);
    if (failure != std::errc() || stop != end || !std::isfinite(number)) return {};
    return number;
}

std::optional<Big> coordinateSpelled(std::string_view text) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    while (text.ends_with(' ')) text.remove_suffix(1);
    std::optional<Big> number = Big::parse(text);
    if (number && abs(number->wide()) < Wide::powerOfTen(limits::decimalExponent)) return number;
    return {};
}

/// Ink and paper have names, since `#` needs quotes in a shell.
std::optional<Color> colorSpelled(std::string_view text) {
    const std::string name = lowerCase(text);
    return parseColor(name == "black" ? "#000000" : name == "white" ? "#ffffff" : text);
}

}  // namespace

double parseNumber(std::string_view text) {
    if (const auto number = numberSpelled<double>(text)) return *number;
    refuseValue(text, "a number");
}

double parseNumberWithin(std::string_view text, double low, double high) {
    const auto number = numberSpelled<double>(text);
    if (number && *number >= low && *number <= high) return *number;
    refuseValue(text, fmt::format("a number from {} to the limit of {}", low, high));
}

std::uint64_t parseWholeNumber(std::string_view text, std::uint64_t low, std::uint64_t high) {
    const auto number = numberSpelled<std::uint64_t>(text);
    if (number && *number >= low && *number <= high) return *number;
    refuseValue(text, fmt::format("a whole number from {} to the limit of {}", low, high));
}

double parseOrder(std::string_view text) {
    return std::abs(parseNumberWithin(text, 0, limits::order));  // -0 is 0
}

std::size_t parseByteCount(std::string_view text) {
    std::string digits = lowerCase(text);
    if (digits.ends_with("ib")) digits.resize(digits.size() - 2);
    if (digits.ends_with('b')) digits.pop_back();
    const std::size_t unit = digits.empty() ? std::string::npos : std::string_view("kmgt").find(digits.back());
    if (unit != std::string::npos) digits.pop_back();
    const int doublings = unit == std::string::npos ? 0 : 10 * static_cast<int>(unit + 1);
    const double bytes = std::ldexp(numberSpelled<double>(digits).value_or(0), doublings);
    if (bytes < 1 || bytes > 0x1p60) refuseValue(text, "a size such as 512M or 4G");
    return static_cast<std::size_t>(bytes);
}

Size parseSize(std::string_view text) {
    const std::size_t cross = text.find_first_of("xX");
    const auto side = [&](std::string_view digits) {
        const int pixels = numberSpelled<int>(digits).value_or(0);
        if (cross != std::string_view::npos && pixels >= 1 && pixels <= limits::pictureSide) return pixels;
        refuseValue(text, fmt::format("WIDTHxHEIGHT, each from 1 to the limit of {}", limits::pictureSide));
    };
    return {side(text.substr(0, cross)), side(text.substr(cross + 1))};
}

std::string formatSize(Size size) {
    return fmt::format("{}x{}", size.width, size.height);
}

BigPoint parseCenter(std::string_view text) {
    const std::string expected = fmt::format("X,Y or X,Y,Z, within the limit of 1e{}", limits::decimalExponent);
    std::vector<Big> numbers;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(',', start), text.size());
        std::optional<Big> number = coordinateSpelled(text.substr(start, end - start));
        if (!number || numbers.size() == 3) refuseValue(text, expected);
        numbers.push_back(std::move(*number));
        start = end + 1;
    }
    if (numbers.size() < 2) refuseValue(text, expected);
    numbers.resize(3);
    return {numbers[0], numbers[1], numbers[2]};
}

std::string formatCenter(const BigPoint& center) {
    const std::string flat = center.x.toString() + ',' + center.y.toString();
    return center.z.isZero() ? flat : flat + ',' + center.z.toString();
}

Wide parseSpan(std::string_view text) {
    const Wide span = coordinateSpelled(text).value_or(Big()).wide();
    if (span >= Wide::powerOfTen(-limits::decimalExponent)) return span;
    refuseValue(text, fmt::format("a number from 1e-{0} to the limit of 1e{0}", limits::decimalExponent));
}

std::string formatWide(Wide number, int mostDigits) {
    const auto narrow = static_cast<double>(number);
    if (number == 0 || std::isnormal(narrow)) {
        std::array<char, 32> digits{};
        return {digits.data(), std::to_chars(digits.begin(), digits.end(), narrow).ptr};
    }
    const Big exact(number);
    for (int digits = std::numeric_limits<double>::digits10; digits < mostDigits; ++digits) {
        std::string text = exact.toString(digits);
        if (Big::parse(text).value_or(Big()).wide() == number) return text;
    }
    return exact.toString(mostDigits);
}

Notation parseNotation(std::string_view text) {
    if (const auto notation = notationNamed(lowerCase(text))) return *notation;
    std::vector<std::string_view> names;
    for (const Notation notation : allNotations()) names.push_back(notationName(notation));
    refuseValue(text, oneOf(names));
}

Engine parseEngine(std::string_view text) {
    return parseChoice<Engine>(engineNames, text);
}

std::string_view engineName(Engine engine) {
    return engineNames.at(static_cast<std::size_t>(engine));
}

Renderer parseRenderer(std::string_view text) {
    return parseChoice<Renderer>(rendererNames, text);
}

WidthUnit parseWidthUnit(std::string_view text) {
    return parseChoice<WidthUnit>(widthUnitNames, text);
}

std::string_view widthUnitName(WidthUnit unit) {
    return widthUnitNames.at(static_cast<std::size_t>(unit));
}

void setColoring(Style& style, std::string_view text) {
    if (const auto color = colorSpelled(text)) {
        style.colorMode = ColorMode::solid;
        style.solidColor = *color;
    } else if (const auto mode = choiceNamed<ColorMode>(colorModeNames, text)) {
        style.colorMode = *mode;
    } else {
        refuseValue(text, oneOf(colorModeNames) + ", black, white, #rrggbb");
    }
}

std::string formatColoring(const Style& style) {
    if (style.colorMode == ColorMode::solid) return formatColor(style.solidColor);
    return std::string(colorModeNames.at(static_cast<std::size_t>(style.colorMode)));
}

Color parseBackground(std::string_view text) {
    const std::string name = lowerCase(text);
    if (name == "transparent") return {0, 0, 0, 0};
    if (name == "dark") return darkBackground;
    if (name == "light") return lightBackground;
    if (const auto color = colorSpelled(text)) return *color;
    refuseValue(text, "one of dark, light, transparent, black, white, #rrggbb");
}

std::string formatBackground(Color background) {
    return background.alpha == 0 ? "transparent" : formatColor(background);
}

void setPalette(Style& style, std::string_view nameOrPath) {
    const std::string name = lowerCase(nameOrPath);
    const std::filesystem::path path = nameOrPath;
    if (const auto builtIn = namedPalette(name); builtIn || name == "auto") {
        style.palette = builtIn;
        style.paletteName = builtIn ? name : "";
    } else if (path.has_extension() || path.has_parent_path()) {
        const std::string bytes = readFile(path);
        try {
            style.palette = readPaletteMap(decodeText(bytes).text);
        } catch (const Error& error) {
            throw FileError("read", path, error.what());
        }
        style.paletteName = path.filename();
    } else {
        refuseValue(nameOrPath, "a .map file or " + oneOf(paletteNames()));
    }
}

}  // namespace linden
