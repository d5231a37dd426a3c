#pragma once

#include <string>
#include <string_view>

namespace linden {

constexpr char32_t replacementCharacter = 0xfffd;

/// Takes one character off the front of `bytes`, which is not empty. A byte that is no UTF-8 gives
/// `replacementCharacter`.
char32_t takeUtf8(std::string_view& bytes);

void appendUtf8(std::string& bytes, char32_t character);
std::string toUtf8(std::u32string_view characters);

/// The character that a word processor or a PDF replaced: `-` for a dash, a space for any blank.
char32_t plainCharacter(char32_t character);

}  // namespace linden
