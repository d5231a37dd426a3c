#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Small steps of reading. A function named `take…` removes what it reads from the front of its stretch.
namespace linden {

/// A part of a Text. Even an empty one keeps its position, so it can always be given a Place.
using Stretch = std::u32string_view;
constexpr std::size_t nowhere = Stretch::npos;

constexpr bool isSpace(char32_t c) {
    return c == ' ' || c == '\t' || c == '\n';
}
constexpr bool isDigit(char32_t c) {
    return c >= '0' && c <= '9';
}
constexpr bool isSmallLetter(char32_t c) {
    return c >= 'a' && c <= 'z';
}
constexpr bool isCapital(char32_t c) {
    return c >= 'A' && c <= 'Z';
}
/// Latin or Greek.
constexpr bool isLetter(char32_t c) {
    return isSmallLetter(c) || isCapital(c) || (c >= U'Α' && c <= U'ω');
}
constexpr bool isNameCharacter(char32_t c) {
    return isLetter(c) || isDigit(c) || c == '_';
}
constexpr bool contains(Stretch text, char32_t c) {
    return text.find(c) != nowhere;
}
constexpr bool contains(Stretch text, Stretch part) {
    return text.find(part) != nowhere;
}

/// At most `count` characters.
Stretch takeFront(Stretch& text, std::size_t count);

template <typename Test>
Stretch takeWhile(Stretch& text, Test test) {
    std::size_t count = 0;
    while (count < text.size() && test(text[count])) ++count;
    return takeFront(text, count);
}

void skipSpaces(Stretch& text);
Stretch trim(Stretch text);
/// From the start of `first` up to the start of `rest`.
Stretch upTo(Stretch first, Stretch rest);
std::vector<Stretch> split(Stretch text, char32_t separator);

/// Takes `wanted`, after any spaces, if it is there.
bool take(Stretch& text, Stretch wanted);
/// All up to the next space, after any spaces.
Stretch takeWord(Stretch& text);
/// A letter or `_` and the letters and digits after it; empty if there is none.
Stretch takeName(Stretch& text);
bool isName(Stretch text);
/// Takes `keyword`, given in lower case, if it is there in any case and ends a name.
bool takeKeyword(Stretch& text, Stretch keyword);
bool isKeyword(Stretch text, Stretch keyword);

/// A decimal number with an optional exponent and no sign. One out of range is infinite.
std::optional<double> takeUnsigned(Stretch& text);
/// The same with a sign, after any spaces.
std::optional<double> takeNumber(Stretch& text);

/// In quotes for a message, and shortened if it is long.
std::string quote(Stretch text);

}  // namespace linden
