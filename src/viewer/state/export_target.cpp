#include "viewer/state/export_target.h"

#include "base/files.h"
#include "viewer/state/folder_listing.h"

namespace linden {

void ExportTarget::suggest(std::string_view name) {
    if (folder_.empty()) folder_ = workingFolder();
    stem_ = plainFileStem(name);
    chosen_ = false;
}

void ExportTarget::choose(std::filesystem::path folder, std::string stem) {
    folder_ = std::move(folder);
    stem_ = std::move(stem);
    chosen_ = true;
}

std::filesystem::path ExportTarget::path(std::string_view extension) const {
    for (int copy = 1;; ++copy) {
        std::filesystem::path path = folder_ / numberedStem(stem_, copy).append(extension);
        std::error_code ignored;
        if (chosen_ || (!exists(path, ignored) && !reserved_.contains(path))) return path;
    }
}

}  // namespace linden
