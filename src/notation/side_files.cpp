#include "notation/side_files.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"

namespace linden {
namespace {

[[noreturn]] void refuseSideFile(const std::string& name, std::string_view cause) {
    throw FileError("read", printableLine(name), cause);
}

std::string limitOfSideFiles() {
    return fmt::format("a model's files pass the limit of {} in all", describeBytes(limits::sideFileBytes));
}

/// Links are followed first, so that none leads out of the folder.
std::string readInside(const std::filesystem::path& folder, const std::string& name) {
    constexpr const char* outside = "a model may read only inside its own folder";
    const std::filesystem::path written = std::filesystem::path(name).lexically_normal();
    if (written.has_root_path() || (!written.empty() && *written.begin() == "..") ||
        name.find('\0') != std::string::npos)
        refuseSideFile(name, outside);
    std::error_code failure;
    const std::filesystem::path root = std::filesystem::canonical(folder, failure);
    const std::filesystem::path path = failure ? root : std::filesystem::canonical(root / written, failure);
    if (failure) refuseSideFile(name, failure.message());
    if (std::mismatch(root.begin(), root.end(), path.begin(), path.end()).first != root.end())
        refuseSideFile(name, outside);
    // A pipe or a device might never end.
    if (!is_regular_file(path, failure)) refuseSideFile(name, "it is not a plain file");
    if (file_size(path, failure) > limits::sideFileBytes) refuseSideFile(name, limitOfSideFiles());
    try {
        return readFile(path);
    } catch (const FileError& error) {
        refuseSideFile(name, error.cause());
    }
}

}  // namespace

const std::string& SideFileReader::read(const std::string& name) {
    if (const auto known = used_.find(name); known != used_.end()) return known->second;
    if (used_.size() == limits::sideFiles)
        refuseSideFile(name, fmt::format("a model reads more files than the limit of {}", limits::sideFiles));
    const auto carried = files_.carried.find(name);
    if (carried == files_.carried.end() && files_.folder.empty())
        refuseSideFile(name, "it did not come with this text");
    std::string bytes = carried != files_.carried.end() ? carried->second : readInside(files_.folder, name);
    if (bytes_ + bytes.size() > limits::sideFileBytes) refuseSideFile(name, limitOfSideFiles());
    bytes_ += bytes.size();
    return used_[name] = std::move(bytes);
}

}  // namespace linden
