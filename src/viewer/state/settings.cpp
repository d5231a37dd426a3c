#include "viewer/state/settings.h"

#include <algorithm>

#include "base/limits.h"
#include "viewer/state/stored_json.h"

namespace linden {

NLOHMANN_JSON_SERIALIZE_ENUM(Repeat,
                             {{Repeat::once, "once"}, {Repeat::loop, "loop"}, {Repeat::bounce, "bounce"}})
NLOHMANN_JSON_SERIALIZE_ENUM(Renderer, {{Renderer::automatic, "auto"},
                                        {Renderer::gpu, "gpu"},
                                        {Renderer::software, "software"}})

namespace {

constexpr int settingsVersion = 1;
constexpr std::size_t mostRecentFiles = 12;

template <typename T>
bool takeWithin(const nlohmann::json& object, const char* field, T& value, double low, double high) {
    double stored = 0;
    if (!takeStored(object, field, stored) || stored < low || stored > high) return false;
    value = static_cast<T>(stored);
    return true;
}

}  // namespace

UserFolders UserFolders::ofEnvironment() {
    return {platform::settingsFolder() / "linden/settings.json", platform::stateFolder() / "linden/drafts"};
}

void Settings::addRecent(const std::filesystem::path& file) {
    std::erase(recentFiles, file);
    recentFiles.insert(recentFiles.begin(), file);
    if (recentFiles.size() > mostRecentFiles) recentFiles.resize(mostRecentFiles);
}

std::optional<Settings> loadSettings(const std::filesystem::path& file) {
    Settings settings;
    std::error_code ignored;
    if (!std::filesystem::exists(file, ignored)) return settings;
    const std::optional<nlohmann::json> json = loadStored(file);
    if (!json) return std::nullopt;

    Size size;
    if (takeWithin(*json, "window_width", size.width, 320, limits::pictureSide) &&
        takeWithin(*json, "window_height", size.height, 240, limits::pictureSide)) {
        settings.windowSize = size;
    }
    takeWithin(*json, "interface_scale", settings.interfaceScale, Settings::smallestScale,
               Settings::largestScale);
    takeWithin(*json, "sidebar_width", settings.sidebarWidth, 0, limits::pictureSide);
    takeWithin(*json, "editor_share", settings.editorShare, 0, 1);
    takeWithin(*json, "speed", settings.speed, 0.01, 100);
    takeWithin(*json, "followed_stroke", settings.followedStroke, Settings::shortestFollowed,
               Settings::longestFollowed);
    takeWithin(*json, "dive_pace", settings.divePace, Settings::slowestDive, Settings::quickestDive);
    takeStored(*json, "repeat", settings.repeat);
    takeStored(*json, "renderer", settings.renderer);
    takeStored(*json, "recent_files", settings.recentFiles);
    return settings;
}

void saveSettings(const Settings& settings, const std::filesystem::path& file) {
    nlohmann::json json = loadStored(file).value_or(nlohmann::json::object());
    int version = settingsVersion;
    takeWithin(json, "version", version, settingsVersion, 1e6);
    json.update({{"version", version},
                 {"interface_scale", settings.interfaceScale},
                 {"sidebar_width", settings.sidebarWidth},
                 {"editor_share", settings.editorShare},
                 {"speed", settings.speed},
                 {"followed_stroke", settings.followedStroke},
                 {"dive_pace", settings.divePace},
                 {"repeat", settings.repeat},
                 {"renderer", settings.renderer},
                 {"recent_files", settings.recentFiles}});
    if (settings.windowSize) {
        json["window_width"] = settings.windowSize->width;
        json["window_height"] = settings.windowSize->height;
    }
    saveStored(file, storedText(json));
}

}  // namespace linden
