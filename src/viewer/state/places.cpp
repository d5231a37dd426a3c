#include "viewer/state/places.h"

#include <fmt/format.h>

#include <cassert>
#include <chrono>

#include "viewer/state/stored_json.h"

namespace linden {
namespace {

constexpr std::size_t mostVisitsKept = 200;

}  // namespace

void VisitHistory::note(Visit visit, bool leap) {
    if (!visits_.empty() && !leap) {
        visits_[present_] = std::move(visit);
        return;
    }
    if (!visits_.empty()) visits_.resize(present_ + 1);
    if (visits_.size() == mostVisitsKept) visits_.erase(visits_.begin());
    visits_.push_back(std::move(visit));
    present_ = visits_.size() - 1;
}

bool VisitHistory::canGo(int direction) const {
    return direction < 0 ? present_ > 0 : present_ + 1 < visits_.size();
}

const Visit& VisitHistory::go(int direction) {
    assert(canGo(direction));
    return visits_[direction < 0 ? --present_ : ++present_];
}

Bookmarks::Bookmarks(std::filesystem::path folder) : folder_(std::move(folder)) {
    std::error_code ignored;
    for (const std::filesystem::directory_entry& entry :
         std::filesystem::directory_iterator(folder_, ignored)) {
        const std::optional<nlohmann::json> json =
            entry.path().extension() == ".json" ? loadStored(entry.path()) : std::nullopt;
        if (!json) continue;
        try {
            Bookmark bookmark{.stored = entry.path(), .visit = {parseRecipe(storedText(*json))}};
            takeStored(*json, "label", bookmark.label);
            if (std::string file; takeStored(*json, "file", file)) bookmark.visit.file = file;
            all_.push_back(std::move(bookmark));
        } catch (const Error&) {
            // It is damaged, or from a later release.
        }
    }
    std::ranges::sort(all_, std::greater(), &Bookmark::stored);
}

void Bookmarks::add(const Visit& visit, const std::string& label) {
    nlohmann::json json = nlohmann::json::parse(serializeRecipe(visit.recipe));
    json["label"] = label;
    json["file"] = visit.file.string();
    const auto now = std::chrono::duration_cast<std::chrono::microseconds>(
        std::chrono::system_clock::now().time_since_epoch());
    const std::filesystem::path stored = folder_ / fmt::format("{:020}.json", now.count());
    saveStored(stored, storedText(json));
    all_.insert(all_.begin(), {stored, label, visit});
}

void Bookmarks::remove(std::size_t index) {
    std::error_code error;
    std::filesystem::remove(all_[index].stored, error);
    if (error) throw Error(fmt::format("cannot remove {}: {}", all_[index].stored.string(), error.message()));
    all_.erase(all_.begin() + static_cast<std::ptrdiff_t>(index));
}

}  // namespace linden
