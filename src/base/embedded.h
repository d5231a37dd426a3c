#pragma once

#include <span>
#include <string_view>

namespace linden {

/// A file linked into the program: `shaders/...`, `assets/...` or `fonts/...`.
struct EmbeddedFile {
    std::string_view path;
    std::string_view bytes;
};

std::span<const EmbeddedFile> embeddedFiles();

/// Throws Error if the build holds no such file.
std::string_view embeddedFile(std::string_view path);

}  // namespace linden
