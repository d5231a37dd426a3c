#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace linden {

struct FolderItem {
    std::string name;
    bool isFolder = false;
};

struct FolderListing {
    std::filesystem::path folder;
    /// Folders first, then by name in any letter case. Hidden items are left out.
    std::vector<FolderItem> items;
    /// Why the folder could not be read.
    std::string problem;
};

FolderListing listFolder(const std::filesystem::path& folder);

/// What a typed name means in a folder: it may be absolute, or start with `~`.
std::filesystem::path resolveTypedPath(const std::filesystem::path& folder, const std::string& typed);

/// The home folder if the working directory is gone.
std::filesystem::path workingFolder();

}  // namespace linden
