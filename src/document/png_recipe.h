#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "document/recipe.h"

/// How a recipe travels inside a PNG file.
namespace linden {

constexpr std::string_view pngSignature = "\x89PNG\r\n\x1a\n";

/// Four bytes, the highest first.
std::string bigEndian(std::uint32_t number);
/// With its length and checksum.
std::string pngChunk(std::string_view type, std::string_view data);

/// The text chunk that carries a recipe. It belongs before the pixels.
std::string recipeChunk(const Recipe& recipe);
/// `png` may be only the start of the file. Throws Error if it holds no recipe, or a damaged one.
Recipe recipeInPng(std::string_view png);

}  // namespace linden
