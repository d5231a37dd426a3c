#include "viewer/state/folder_listing.h"

#include <algorithm>

#include "base/text.h"
#include "viewer/state/settings.h"

namespace linden {

FolderListing listFolder(const std::filesystem::path& folder) {
    FolderListing listing{folder.has_filename() ? folder : folder.parent_path()};
    std::error_code error;
    for (std::filesystem::directory_iterator item(folder, error), end; item != end; item.increment(error)) {
        std::string name = item->path().filename().string();
        std::error_code brokenLink;
        if (!name.starts_with('.')) listing.items.push_back({std::move(name), item->is_directory(brokenLink)});
    }
    if (error) listing.problem = error.message();
    std::sort(listing.items.begin(), listing.items.end(), [](const FolderItem& a, const FolderItem& b) {
        return a.isFolder != b.isFolder ? a.isFolder : lowerCase(a.name) < lowerCase(b.name);
    });
    return listing;
}

std::filesystem::path resolveTypedPath(const std::filesystem::path& folder, const std::string& typed) {
    if (typed == "~" || typed.starts_with("~/"))
        return (homeFolder() / ("." + typed.substr(1))).lexically_normal();
    return (folder / typed).lexically_normal();
}

std::filesystem::path workingFolder() {
    std::error_code error;
    const std::filesystem::path folder = std::filesystem::current_path(error);
    return error ? homeFolder() : folder;
}

}  // namespace linden
