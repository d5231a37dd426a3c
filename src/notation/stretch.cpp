#include "notation/stretch.h"

#include <charconv>
#include <limits>

#include "base/unicode.h"

namespace linden {

Stretch takeFront(Stretch& text, std::size_t count) {
    const Stretch front = text.substr(0, count);
    text.remove_prefix(front.size());
    return front;
}

void skipSpaces(Stretch& text) {
    takeWhile(text, isSpace);
}

Stretch trim(Stretch text) {
    skipSpaces(text);
    while (!text.empty() && isSpace(text.back())) text.remove_suffix(1);
    return text;
}

Stretch upTo(Stretch first, Stretch rest) {
    return {first.begin(), rest.begin()};
}

std::vector<Stretch> split(Stretch text, char32_t separator) {
    std::vector<Stretch> parts;
    do {
        parts.push_back(takeFront(text, text.find(separator)));
    } while (!takeFront(text, 1).empty());
    return parts;
}

bool take(Stretch& text, Stretch wanted) {
    skipSpaces(text);
    if (!text.starts_with(wanted)) return false;
    text.remove_prefix(wanted.size());
    return true;
}

Stretch takeWord(Stretch& text) {
    skipSpaces(text);
    return takeWhile(text, [](char32_t c) { return !isSpace(c); });
}

Stretch takeName(Stretch& text) {
    skipSpaces(text);
    return !text.empty() && isDigit(text.front()) ? text.substr(0, 0) : takeWhile(text, isNameCharacter);
}

bool isName(Stretch text) {
    return !takeName(text).empty() && trim(text).empty();
}

bool takeKeyword(Stretch& text, Stretch keyword) {
    Stretch rest = text;
    skipSpaces(rest);
    for (const char32_t wanted : keyword) {
        if (rest.empty()) return false;
        const char32_t found = rest.front();
        const bool capital = isCapital(found) || (found >= U'Α' && found <= U'Ω');
        if (wanted == ' ' ? !isSpace(found) : found + (capital ? 'a' - 'A' : 0) != wanted) return false;
        rest.remove_prefix(1);
        if (wanted == ' ') skipSpaces(rest);
    }
    if (!rest.empty() && isNameCharacter(rest.front())) return false;
    text = rest;
    return true;
}

bool isKeyword(Stretch text, Stretch keyword) {
    return takeKeyword(text, keyword) && trim(text).empty();
}

std::optional<double> takeUnsigned(Stretch& text) {
    Stretch rest = text;
    std::size_t digits = takeWhile(rest, isDigit).size();
    if (rest.starts_with('.')) {
        rest.remove_prefix(1);
        digits += takeWhile(rest, isDigit).size();
    }
    if (digits == 0) return std::nullopt;
    bool tiny = false;
    if (Stretch exponent = rest; exponent.starts_with('e') || exponent.starts_with('E')) {
        exponent.remove_prefix(1);
        tiny = exponent.starts_with('-');
        if (tiny || exponent.starts_with('+')) exponent.remove_prefix(1);
        if (!takeWhile(exponent, isDigit).empty()) rest = exponent;
    }
    const std::string numeral = toUtf8(upTo(text, rest));
    text = rest;
    double value = tiny ? 0 : std::numeric_limits<double>::infinity();
    std::from_chars(numeral.data(), numeral.data() + numeral.size(), value);
    return value;
}

std::optional<double> takeNumber(Stretch& text) {
    Stretch rest = text;
    const bool negative = take(rest, U"-");
    if (!negative) take(rest, U"+");
    const std::optional<double> value = takeUnsigned(rest);
    if (!value) return std::nullopt;
    text = rest;
    return negative ? -*value : *value;
}

std::string quote(Stretch text) {
    constexpr std::size_t longest = 40;
    text = trim(text);
    const Stretch shown = text.substr(0, std::min(longest, text.find('\n')));
    return "'" + toUtf8(shown) + (shown.size() < text.size() ? "...'" : "'");
}

}  // namespace linden
