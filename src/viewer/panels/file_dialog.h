#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "viewer/state/folder_listing.h"
#include "viewer/ui/desk.h"

namespace linden {

/// Chooses a file to open or to write, for whichever purpose `Desk::dialog` names.
class FileDialog {
public:
    void reset(const Desk& desk, const std::filesystem::path& exportTarget);
    /// Opens and saves by itself; returns the file chosen for an export.
    std::optional<std::filesystem::path> draw(Desk& desk);

private:
    void enter(const std::filesystem::path& folder);
    void drawPlaces();
    /// Each returns whether the user has confirmed the name.
    bool drawItems();
    bool drawFooter(Desk& desk);
    std::optional<std::filesystem::path> confirm(Desk& desk);

    FolderListing listing_;
    std::string name_;
    std::string problem_;
    /// The file that the user has been told exists.
    std::filesystem::path warnedOf_;
    bool focusName_ = false;
    bool scrollToTop_ = false;
};

}  // namespace linden
