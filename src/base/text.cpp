#include "base/text.h"

#include "base/unicode.h"

namespace linden {

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
    }
    return lower;
}

std::string printableLine(std::string_view text) {
    std::string line;
    while (!text.empty()) {
        const char32_t character = takeUtf8(text);
        const bool control = character < ' ' || (character >= 0x7f && character < 0xa0);
        // XML forbids the two that follow the replacement character.
        const bool stray = character >= replacementCharacter && character <= 0xffff;
        appendUtf8(line, control ? U' ' : stray ? U'?' : character);
    }
    return line;
}

std::string groupDigits(std::string digits) {
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
    return digits;
}

}  // namespace linden
