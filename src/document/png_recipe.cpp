#include "document/png_recipe.h"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <optional>

#include "base/limits.h"

namespace linden {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view recipeKeyword = "Linden\0"sv;
/// Length, type and checksum.
constexpr std::size_t chunkOverhead = 12;

std::uint32_t readBigEndian(std::string_view bytes) {
    std::uint32_t number = 0;
    for (const char byte : bytes.substr(0, 4)) number = number << 8 | static_cast<unsigned char>(byte);
    return number;
}

std::string inflateText(std::string_view packed) {
    for (std::size_t room = 65536;; room = std::min(room * 8, limits::fileBytes)) {
        std::string text(room, '\0');
        uLongf length = room;
        const int status = uncompress(reinterpret_cast<Bytef*>(text.data()), &length,
                                      reinterpret_cast<const Bytef*>(packed.data()), packed.size());
        if (status == Z_OK) return text.substr(0, length);
        if (status != Z_BUF_ERROR) throw Error("the stored scene is damaged");
        if (room == limits::fileBytes) {
            throw Error(fmt::format("the stored scene is larger than the limit of {}", describeBytes(room)));
        }
    }
}

/// `data` follows the keyword. We write iTXt, but picture editors rewrite it as any of the three kinds.
std::optional<std::string> textOfChunk(std::string_view type, std::string_view data) {
    if (type == "tEXt") return std::string(data);
    if (type == "zTXt" && !data.empty()) return inflateText(data.substr(1));
    if (type != "iTXt") return {};
    const std::size_t languageEnd = data.find('\0', 2);
    if (languageEnd == std::string_view::npos) return {};
    const std::string_view text = data.substr(data.find('\0', languageEnd + 1) + 1);
    return data.front() == 0 ? std::string(text) : inflateText(text);
}

}  // namespace

std::string bigEndian(std::uint32_t number) {
    return {static_cast<char>(number >> 24), static_cast<char>(number >> 16), static_cast<char>(number >> 8),
            static_cast<char>(number)};
}

std::string pngChunk(std::string_view type, std::string_view data) {
    std::string chunk = bigEndian(data.size()).append(type).append(data);
    return chunk + bigEndian(crc32_z(0, reinterpret_cast<const Bytef*>(chunk.data() + 4), chunk.size() - 4));
}

std::string recipeChunk(const Recipe& recipe) {
    constexpr std::string_view uncompressedWithNoLanguage = "\0\0\0\0"sv;
    return pngChunk("iTXt",
                    std::string(recipeKeyword).append(uncompressedWithNoLanguage) + serializeRecipe(recipe));
}

Recipe recipeInPng(std::string_view png) {
    png.remove_prefix(std::min(png.size(), pngSignature.size()));
    while (png.size() >= chunkOverhead) {
        const std::size_t length = readBigEndian(png);
        const std::string_view type = png.substr(4, 4);
        const std::string_view data = png.substr(8, length);
        const std::string_view chunk = png.substr(0, length + chunkOverhead);
        if (data.starts_with(recipeKeyword)) {
            if (chunk != pngChunk(type, data)) throw Error("the stored scene is damaged");
            if (const auto text = textOfChunk(type, data.substr(recipeKeyword.size())))
                return parseRecipe(*text);
        }
        png.remove_prefix(chunk.size());
    }
    throw Error("this picture holds no scene: only a PNG that Linden made can be opened");
}

}  // namespace linden
