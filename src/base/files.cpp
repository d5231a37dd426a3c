#include "base/files.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

#include "base/limits.h"
#include "base/output_file.h"
#include "base/text.h"
#include "platform/platform.h"

namespace linden {
namespace {

std::filesystem::path inputName(const std::filesystem::path& path) {
    return path == "-" ? "standard input" : path;
}

}  // namespace

FileError::FileError(std::string_view verb, const std::filesystem::path& path, std::string_view cause)
    : Error(fmt::format("cannot {} {}: {}", verb, path.string(), cause)), cause_(cause) {}

FileError::FileError(std::string_view verb, const std::filesystem::path& path, int errorNumber)
    : FileError(verb, path, std::generic_category().message(errorNumber)) {}

std::string readFileStart(const std::filesystem::path& path) {
    const platform::Descriptor file = path == "-" ? platform::openStream(platform::Stream::input)
                                                  : platform::openFile(path, platform::Opening::read);
    if (!file.isOpen()) throw FileError("read", inputName(path), errno);
    std::string bytes;
    std::array<char, 65536> block{};
    while (bytes.size() <= limits::fileBytes) {
        const std::size_t wanted = std::min(block.size(), limits::fileBytes + 1 - bytes.size());
        const std::optional<std::size_t> count = file.read({block.data(), wanted});
        if (!count) throw FileError("read", inputName(path), errno);
        if (*count == 0) break;
        bytes.append(block.data(), *count);
    }
    return bytes;
}

void requireWithinFileLimit(const std::filesystem::path& path, std::string_view bytes) {
    if (bytes.size() <= limits::fileBytes) return;
    throw FileError("read", inputName(path),
                    fmt::format("it is larger than the limit of {}", describeBytes(limits::fileBytes)));
}

std::string readFile(const std::filesystem::path& path) {
    std::string bytes = readFileStart(path);
    requireWithinFileLimit(path, bytes);
    return bytes;
}

void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

/// Safe in a shell and on any common file system, and never hidden or mistaken for an option.
std::string plainFileStem(std::string_view text) {
    constexpr std::size_t longest = 100;
    std::string stem = printableLine(text.substr(0, longest));
    for (char& letter : stem) {
        const auto code = static_cast<unsigned char>(letter);
        if (code < 0x80 && std::isalnum(code) == 0 && letter != '-' && letter != '.') letter = '_';
    }
    stem.erase(0, stem.find_first_not_of("-._"));
    return stem.empty() ? "linden" : stem;
}

std::string numberedStem(std::string_view stem, int copy) {
    return copy == 1 ? std::string(stem) : fmt::format("{}-{}", stem, copy);
}

std::filesystem::path claimNewFile(const std::filesystem::path& folder, std::string_view stem,
                                   std::string_view extension) {
    const std::string plainStem = plainFileStem(stem);
    if (extension.starts_with('.')) extension.remove_prefix(1);
    for (int copy = 1;; ++copy) {
        std::filesystem::path path = folder / fmt::format("{}.{}", numberedStem(plainStem, copy), extension);
        if (platform::openFile(path, platform::Opening::createNew).isOpen()) return path;
        if (errno != EEXIST) throw FileError("write", path, errno);
    }
}

}  // namespace linden
