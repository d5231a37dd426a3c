#pragma once

#include <cstdint>
#include <filesystem>

namespace linden::platform {

constexpr std::uint64_t noMemoryLimit = UINT64_MAX;

/// The lowest memory limit of this process's control group and its parents, in version 2 or version 1. `root`
/// is the top of the file system.
std::uint64_t cgroupMemoryLimit(const std::filesystem::path& root);

}  // namespace linden::platform
