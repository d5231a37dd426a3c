#include "platform/linux/cgroup.h"

#include <algorithm>
#include <fstream>
#include <optional>
#include <sstream>
#include <string>

namespace linden::platform {
namespace {

using Path = std::filesystem::path;

bool namesMemory(const std::string& commaList) {
    return (',' + commaList + ',').find(",memory,") != std::string::npos;
}

/// From lines of `number:controllers:group`. Version 2 has one tree, and names no controllers.
std::optional<Path> ownGroup(const Path& root, bool version2) {
    std::ifstream file(root / "proc/self/cgroup");
    std::string number, controllers, group;
    while (std::getline(std::getline(std::getline(file, number, ':'), controllers, ':'), group)) {
        if (version2 ? controllers.empty() : namesMemory(controllers)) return group;
    }
    return std::nullopt;
}

/// The table of mounts writes spaces and backslashes as three octal digits.
Path unescaped(std::string text) {
    for (std::size_t at = 0; at + 3 < text.size(); ++at) {
        if (text[at] != '\\') continue;
        const auto digit = [&](std::size_t place) { return text[at + place] - '0'; };
        text.replace(at, 4, 1, static_cast<char>(64 * digit(1) + 8 * digit(2) + digit(3)));
    }
    return text;
}

/// Version 2 writes `max` for no limit, and version 1 a vast number.
std::uint64_t limitIn(std::istream& text) {
    std::uint64_t bytes = 0;
    return text >> bytes && bytes > 0 ? bytes : noMemoryLimit;
}

std::uint64_t limitOfGroup(const Path& folder, bool version2) {
    std::ifstream own(folder / (version2 ? "memory.max" : "memory.limit_in_bytes"));
    if (version2) return limitIn(own);
    // This also tells of the parents that a container cannot see.
    std::ifstream statistics(folder / "memory.stat");
    for (std::string word; statistics >> word && word != "hierarchical_memory_limit";) {
    }
    return std::min(limitIn(own), limitIn(statistics));
}

/// `folder` shows the group `top`, which in a container is not the root of the tree.
std::uint64_t limitOnWayTo(const Path& group, const Path& top, Path folder, bool version2) {
    const Path way = group.lexically_relative(top);
    if (way.empty() || *way.begin() == "..") return noMemoryLimit;
    std::uint64_t limit = limitOfGroup(folder, version2);
    for (const Path& name : way) limit = std::min(limit, limitOfGroup(folder /= name, version2));
    return limit;
}

}  // namespace

std::uint64_t cgroupMemoryLimit(const Path& root) {
    std::uint64_t limit = noMemoryLimit;
    std::ifstream mounts(root / "proc/self/mountinfo");
    for (std::string line; std::getline(mounts, line);) {
        // The fields are in proc(5). Any number of them may come before the dash.
        const std::size_t dash = line.find(" - cgroup");
        if (dash == std::string::npos) continue;
        std::string other, top, place, type, options;
        std::istringstream(line) >> other >> other >> other >> top >> place;
        std::istringstream(line.substr(dash)) >> other >> type >> other >> options;
        const bool version2 = type == "cgroup2";
        if (!version2 && !namesMemory(options)) continue;
        if (const std::optional<Path> group = ownGroup(root, version2)) {
            const Path folder = root / unescaped(place).relative_path();
            limit = std::min(limit, limitOnWayTo(*group, unescaped(top), folder, version2));
        }
    }
    return limit;
}

}  // namespace linden::platform
