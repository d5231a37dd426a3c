#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace linden {

/// Changes only the letters of ASCII.
std::string lowerCase(std::string_view text);

/// One line of valid UTF-8: control characters become spaces, and stray bytes question marks.
std::string printableLine(std::string_view text);

/// `1,000,000`.
std::string groupDigits(std::string digits);
inline std::string groupDigits(std::size_t number) {
    return groupDigits(std::to_string(number));
}

}  // namespace linden
