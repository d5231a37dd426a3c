#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "platform/platform.h"
#include "scene/style.h"
#include "scene/view.h"
#include "viewer/state/playback.h"

namespace linden {

/// Where the viewer keeps its own files.
struct UserFolders {
    std::filesystem::path settingsFile;
    std::filesystem::path drafts;

    std::filesystem::path bookmarks() const { return drafts.parent_path() / "bookmarks"; }
    std::filesystem::path looks() const { return drafts.parent_path() / "looks"; }

    static UserFolders ofEnvironment();
};

using platform::homeFolder;

/// What the viewer remembers between runs. Lengths are in pixels at a scale of 1.
struct Settings {
    static constexpr float smallestScale = 0.5F;
    static constexpr float largestScale = 3;
    static constexpr double shortestFollowed = 1;
    static constexpr double longestFollowed = 200;
    static constexpr double slowestDive = 0.05;
    static constexpr double quickestDive = 100;

    std::optional<Size> windowSize;
    /// On top of the screen's own scale.
    float interfaceScale = 1;
    /// 0 follows the window.
    float sidebarWidth = 0;
    /// Of the sidebar's height.
    float editorShare = 0.35F;
    /// Orders a second.
    double speed = 1;
    Repeat repeat = Repeat::once;
    Renderer renderer = Renderer::automatic;
    /// The newest first.
    std::vector<std::filesystem::path> recentFiles;
    /// The length of a stroke while the order follows the zoom.
    double followedStroke = 9;
    /// Doublings a second.
    double divePace = 1.5;

    void addRecent(const std::filesystem::path& file);

    bool operator==(const Settings&) const = default;
};

/// The defaults where there is no file, and for any field that makes no sense. Nothing if the file is damaged.
std::optional<Settings> loadSettings(const std::filesystem::path& file);
/// Keeps the fields that a later release added. Throws Error.
void saveSettings(const Settings& settings, const std::filesystem::path& file);

}  // namespace linden
