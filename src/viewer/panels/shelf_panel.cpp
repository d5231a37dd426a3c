#include "viewer/panels/shelf_panel.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "viewer/panels/entry_list.h"
#include "viewer/panels/gallery_grid.h"
#include "viewer/state/text_motion.h"
#include "viewer/state/wording.h"
#include "viewer/ui/fields.h"

namespace linden {
namespace {

std::size_t itemsOnShelf(const App& app) {
    return app.shelf == Shelf::gallery ? gallery().size() : app.document().source().entries.size();
}

std::string searchableText(const App& app, std::size_t index) {
    if (app.shelf == Shelf::entries) return app.document().source().entries[index].name;
    const GalleryItem& item = gallery()[index];
    return fmt::format("{} {} {} {} {}", item.title, item.recipe.name, item.category, item.caption,
                       notationName(item.recipe.notation));
}

int rankOnShelf(const App& app, std::size_t index, std::string_view query) {
    if (app.shelf == Shelf::entries) return searchRank(app.document().source().entries[index].name, query);
    // A title that is typed in full comes before another system's short name.
    const GalleryItem& item = gallery()[index];
    return std::min(2 * searchRank(item.title, query), 2 * searchRank(item.recipe.name, query) + 1);
}

void openFromShelf(App& app, std::size_t index) {
    if (app.shelf == Shelf::entries) return app.workspace.selectEntry(index);
    app.workspace.openGalleryItem(gallery()[index]);
}

void drawShelfHeading(App& app, std::size_t matches) {
    const std::size_t all = itemsOnShelf(app);
    const float width = ImGui::GetContentRegionAvail().x;
    {
        const TypefaceScope strong(Typeface::strong);
        inlineLabel(app.shelf == Shelf::gallery ? "Gallery" : "Entries", tone::text);
    }
    label(
        matches == all ? groupedCount(all) : fmt::format("{} of {}", groupedCount(matches), groupedCount(all)),
        tone::faint);
    ImGui::SameLine(ImGui::GetCursorStartPos().x + width - buttonWidth(Icon::close));
    if (button(Icon::close)) app.shelf = Shelf::closed;
    tooltip("Close");
}

}  // namespace

int ShelfPanel::widthFor(Shelf shelf, Size window) {
    if (shelf == Shelf::closed) return 0;
    if (shelf == Shelf::entries) return static_cast<int>(dp(240));
    return static_cast<int>(galleryGridWidth(static_cast<float>(window.width) >= dp(1800) ? 3 : 2));
}

void ShelfPanel::draw(App& app) {
    const Workspace::Openings openings = app.workspace.openings();
    const bool otherShelf = std::exchange(shown_, app.shelf) != app.shelf;
    const bool otherFile = std::exchange(source_, openings.sources) != openings.sources;
    if (otherShelf || (otherFile && app.shelf == Shelf::entries)) query_.clear();
    if (app.shelf == Shelf::closed) return;
    std::vector<std::size_t> found = matches(app);
    takeSteps(app, found);
    const bool focusSearch = std::exchange(app.focusSearch, false);
    if (!isShown(app.layout.shelf)) return;

    const PanelScope panel("shelf", app.layout.shelf, {}, Edge::left);
    bool reveal = otherShelf;
    const std::string before = query_;
    {
        const ScrollScope top("top", {0, dp(84)}, {dp(12), dp(10)}, ImGuiWindowFlags_NoScrollbar);
        drawShelfHeading(app, found.size());
        if (app.shelf == Shelf::closed) return;
        const bool entered = searchField("Search", query_, focusSearch);
        if (query_ != before) found = matches(app);
        if (entered && !found.empty()) openFromShelf(app, found.front());
    }
    reveal |= std::exchange(opening_, app.workspace.openings().entries) != app.workspace.openings().entries;
    ImGui::SetCursorPosY(dp(84));
    const bool isGallery = app.shelf == Shelf::gallery;
    const ScrollScope scroll(isGallery ? "cards" : "rows", {0, 0}, {dp(12), 0});
    // The best match comes first, and Enter opens it.
    if (query_ != before) ImGui::SetScrollY(0);
    if (found.empty()) note("Nothing matches.");
    const auto chosen = isGallery ? drawGalleryGrid(app, found, thumbnails_, reveal, query_.empty())
                                  : drawEntryList(app, found, reveal);
    if (chosen) openFromShelf(app, *chosen);
}

std::vector<std::size_t> ShelfPanel::matches(const App& app) const {
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < itemsOnShelf(app); ++index) {
        if (query_.empty() || matchesSearch(searchableText(app, index), query_)) found.push_back(index);
    }
    if (!query_.empty())
        std::ranges::stable_sort(found, {}, [&](std::size_t index) { return rankOnShelf(app, index, query_); });
    return found;
}

void ShelfPanel::takeSteps(App& app, const std::vector<std::size_t>& matches) {
    const int steps = std::exchange(app.shelfStep, 0);
    if (steps == 0 || matches.empty()) return;
    const auto present = std::find_if(matches.begin(), matches.end(), [&](std::size_t index) {
        return app.shelf == Shelf::entries ? index == app.document().entryIndex()
                                           : &gallery()[index] == app.workspace.galleryItem();
    });
    const std::ptrdiff_t next = present == matches.end() ? 0 : present - matches.begin() + steps;
    if (next >= 0 && next < std::ssize(matches)) openFromShelf(app, matches[next]);
}

}  // namespace linden
