#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace linden {

/// Levenshtein's distance, between the starts of very long names.
std::size_t editDistance(std::string_view from, std::string_view to);

/// `; did you mean 'axiom'?` if `written` is a slip of the pen away from a known word, in any letter case.
/// Otherwise nothing.
std::string spellingHint(std::string_view written, std::span<const std::string> known);

}  // namespace linden
