#include "viewer/panels/shelf_panel.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "viewer/panels/entry_list.h"
#include "viewer/panels/gallery_grid.h"
#include "viewer/state/text_motion.h"
#include "viewer/state/wording.h"
#include "viewer/ui/fields.h"

namespace linden {
namespace {

std::size_t itemsOnShelf(const Desk& desk) {
    return desk.shelf == Shelf::gallery ? gallery().size() : desk.document().source().entries.size();
}

std::string searchableText(const Desk& desk, std::size_t index) {
    if (desk.shelf == Shelf::entries) return desk.document().source().entries[index].name;
    const GalleryItem& item = gallery()[index];
    return fmt::format("{} {} {} {} {}", item.title, item.recipe.name, item.category, item.caption,
                       notationName(item.recipe.notation));
}

void openFromShelf(Desk& desk, std::size_t index) {
    if (desk.shelf == Shelf::entries) return desk.workspace.selectEntry(index);
    desk.workspace.openGalleryItem(gallery()[index]);
}

void drawShelfHeading(Desk& desk, std::size_t matches) {
    const std::size_t all = itemsOnShelf(desk);
    const float width = ImGui::GetContentRegionAvail().x;
    {
        const TypefaceScope strong(Typeface::strong);
        inlineLabel(desk.shelf == Shelf::gallery ? "Gallery" : "Entries", tone::text);
    }
    label(
        matches == all ? groupedCount(all) : fmt::format("{} of {}", groupedCount(matches), groupedCount(all)),
        tone::faint);
    ImGui::SameLine(ImGui::GetCursorStartPos().x + width - buttonWidth(Icon::close));
    if (button(Icon::close)) desk.shelf = Shelf::closed;
    tooltip("Close");
}

}  // namespace

int ShelfPanel::widthFor(Shelf shelf, Size window) {
    if (shelf == Shelf::closed) return 0;
    if (shelf == Shelf::entries) return static_cast<int>(dp(240));
    return static_cast<int>(galleryGridWidth(static_cast<float>(window.width) >= dp(1800) ? 3 : 2));
}

void ShelfPanel::draw(Desk& desk) {
    const Workspace::Openings openings = desk.workspace.openings();
    const bool otherShelf = std::exchange(shown_, desk.shelf) != desk.shelf;
    const bool otherFile = std::exchange(source_, openings.sources) != openings.sources;
    if (otherShelf || (otherFile && desk.shelf == Shelf::entries)) query_.clear();
    if (desk.shelf == Shelf::closed) return;
    std::vector<std::size_t> found = matches(desk);
    takeSteps(desk, found);
    const bool focusSearch = std::exchange(desk.focusSearch, false);
    if (!isShown(desk.layout.shelf)) return;

    const PanelScope panel("shelf", desk.layout.shelf, {}, Edge::left);
    bool reveal = otherShelf;
    {
        const ScrollScope top("top", {0, dp(84)}, {dp(12), dp(10)}, ImGuiWindowFlags_NoScrollbar);
        drawShelfHeading(desk, found.size());
        if (desk.shelf == Shelf::closed) return;
        const std::string before = query_;
        const bool entered = searchField("Search", query_, focusSearch);
        if (query_ != before) found = matches(desk);
        if (entered && !found.empty()) openFromShelf(desk, found.front());
    }
    reveal |= std::exchange(opening_, desk.workspace.openings().entries) != desk.workspace.openings().entries;
    ImGui::SetCursorPosY(dp(84));
    const bool isGallery = desk.shelf == Shelf::gallery;
    const ScrollScope scroll(isGallery ? "cards" : "rows", {0, 0}, {dp(12), 0});
    if (found.empty()) note("Nothing matches.");
    const auto chosen =
        isGallery ? drawGalleryGrid(desk, found, thumbnails_, reveal) : drawEntryList(desk, found, reveal);
    if (chosen) openFromShelf(desk, *chosen);
}

std::vector<std::size_t> ShelfPanel::matches(const Desk& desk) const {
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < itemsOnShelf(desk); ++index) {
        if (query_.empty() || matchesSearch(searchableText(desk, index), query_)) found.push_back(index);
    }
    return found;
}

void ShelfPanel::takeSteps(Desk& desk, const std::vector<std::size_t>& matches) {
    const int steps = std::exchange(desk.shelfStep, 0);
    if (steps == 0 || matches.empty()) return;
    const auto present = std::find_if(matches.begin(), matches.end(), [&](std::size_t index) {
        return desk.shelf == Shelf::entries ? index == desk.document().entryIndex()
                                            : &gallery()[index] == desk.workspace.galleryItem();
    });
    const std::ptrdiff_t next = present == matches.end() ? 0 : present - matches.begin() + steps;
    if (next >= 0 && next < std::ssize(matches)) openFromShelf(desk, matches[next]);
}

}  // namespace linden
