#pragma once

#include <string_view>

#include "derive/derive.h"

/// Arc entries that are rewritten as text, and read as commands afterwards.
namespace linden {

/// The text of an order. Throws TooLarge if it, with the word and shapes that it may become, would not fit.
Buffer<char> rewriteCharacters(const Grammar& grammar, int order, std::size_t bytesPerShape, Job& job);

/// The commands that the turtle finds in a text. Each character that it passes over is an inert module.
Word readCommands(const Grammar& grammar, std::string_view text, const Job& job);

}  // namespace linden
