#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "notation/notation.h"
#include "scene/scene.h"

/// Option values as text. Every parser throws an Error that says what it expected.
namespace linden {

double parseNumber(std::string_view text);
double parseNumberWithin(std::string_view text, double low, double high);
std::uint64_t parseWholeNumber(std::string_view text, std::uint64_t low, std::uint64_t high);
/// Whole or not, from 0 to the limit.
double parseOrder(std::string_view text);
/// `512M`, `1.5G`.
std::size_t parseByteCount(std::string_view text);

/// `WxH`.
Size parseSize(std::string_view text);
std::string formatSize(Size size);

/// `X,Y` or `X,Y,Z`, with all of their digits.
BigPoint parseCenter(std::string_view text);
std::string formatCenter(const BigPoint& center);
Wide parseSpan(std::string_view text);
/// The shortest decimal that reads back as the same number. Beyond a double it stops at `mostDigits`.
std::string formatWide(Wide number, int mostDigits = 17);

Notation parseNotation(std::string_view text);
Engine parseEngine(std::string_view text);
std::string_view engineName(Engine engine);
Renderer parseRenderer(std::string_view text);
WidthUnit parseWidthUnit(std::string_view text);
std::string_view widthUnitName(WidthUnit unit);

/// `auto`, `pen`, `path`, `depth` or `#rrggbb`.
void setColoring(Style& style, std::string_view text);
std::string formatColoring(const Style& style);
/// `#rrggbb`, `dark`, `light` or `transparent`.
Color parseBackground(std::string_view text);
std::string formatBackground(Color background);
/// A built-in palette, `auto` for none, or the path of a Fractint `.map` file.
void setPalette(Style& style, std::string_view nameOrPath);

}  // namespace linden
