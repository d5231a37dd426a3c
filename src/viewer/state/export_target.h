#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <string_view>

namespace linden {

/// Where the next export goes. A name of the user's stays as it is; one that we suggest replaces nothing.
class ExportTarget {
public:
    /// `name` may be any text. The folder stays.
    void suggest(std::string_view name);
    void choose(std::filesystem::path folder, std::string stem);
    void chooseFolder(std::filesystem::path folder) { folder_ = std::move(folder); }
    /// An export's file appears only when it is done, but its name is taken from the start.
    void reserve(const std::filesystem::path& path) { reserved_.insert(path); }

    const std::filesystem::path& folder() const { return folder_; }
    /// `extension` has its dot, or is empty.
    std::filesystem::path path(std::string_view extension) const;

private:
    std::filesystem::path folder_;
    std::string stem_;
    bool chosen_ = false;
    std::set<std::filesystem::path> reserved_;
};

}  // namespace linden
