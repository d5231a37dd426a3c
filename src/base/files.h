#pragma once

#include <filesystem>
#include <string>
#include <string_view>

/// Every failure here is an Error that names the file and the cause.
namespace linden {

/// Refuses a file past the size limit.
std::string readFile(const std::filesystem::path& path);

/// Replaces the file whole or not at all, keeping its permissions, and following a symbolic link.
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

/// Makes a new empty file `folder/stem.extension`, or `stem-2`, `stem-3` and on if that exists, and returns its
/// path. `stem` may be any text: what does not belong in a file name is replaced.
std::filesystem::path claimNewFile(const std::filesystem::path& folder, std::string_view stem,
                                   std::string_view extension);

}  // namespace linden
