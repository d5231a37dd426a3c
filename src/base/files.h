#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "base/error.h"

/// Every failure here is an Error that names the file and the cause.
namespace linden {

/// `cannot write out.png: No space left on device`.
class FileError : public Error {
public:
    FileError(std::string_view verb, const std::filesystem::path& path, std::string_view cause);
    FileError(std::string_view verb, const std::filesystem::path& path, int errorNumber);

    /// For saying the same of a path that the user knows, where this one is a temporary file.
    std::string_view cause() const { return cause_; }

private:
    std::string cause_;
};

/// Refuses a file past the size limit.
std::string readFile(const std::filesystem::path& path);

/// Stops one byte past the size limit. `-` is standard input.
std::string readFileStart(const std::filesystem::path& path);
void requireWithinFileLimit(const std::filesystem::path& path, std::string_view bytes);

/// Replaces the file whole or not at all, keeping its permissions, and following a symbolic link.
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

/// Any text, with what does not belong in a file name replaced.
std::string plainFileStem(std::string_view text);

/// `stem`, `stem-2`, `stem-3` and on, from copy 1.
std::string numberedStem(std::string_view stem, int copy);

/// Makes a new empty file `folder/stem.extension`, or `stem-2`, `stem-3` and on if that exists, and returns its
/// path. `stem` may be any text: what does not belong in a file name is replaced.
std::filesystem::path claimNewFile(const std::filesystem::path& folder, std::string_view stem,
                                   std::string_view extension);

}  // namespace linden
