#include "viewer/panels/gallery_grid.h"

#include <cstdint>

#include "viewer/compat.h"
#include "viewer/ui/labels.h"

namespace linden {
namespace {

float cardSide() {
    return dp(136);
}

float cardGap() {
    return dp(10);
}

void drawCard(const GalleryItem& item, Thumbnails& thumbnails, bool selected) {
    const float side = cardSide();
    const ImVec2 corner = ImGui::GetItemRectMin();
    const ImVec2 end = corner + ImVec2(side, side);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (const unsigned texture = thumbnails.texture(item, static_cast<int>(side))) {
        list.AddImageRounded(compat::textureId(texture), corner, end, {0, 0}, {1, 1}, IM_COL32_WHITE, dp(6));
    } else {
        list.AddRectFilled(corner, end, tone::of(item.recipe.style.background), dp(6));
    }
    const bool hovered = ImGui::IsItemHovered();
    list.AddRect(corner, end,
                 selected  ? tone::accent
                 : hovered ? tone::faint
                           : tone::border,
                 dp(6), 0, selected ? dp(2) : 1);
    const TypefaceScope small(Typeface::small);
    drawText(corner + ImVec2(dp(2), side + dp(5)), selected ? tone::accent : tone::text,
             elided(item.title, side - dp(2)));
    if (hovered) tooltip(item.title + '\n' + item.caption);
}

}  // namespace

float galleryGridWidth(int columns) {
    return static_cast<float>(columns) * (cardSide() + cardGap()) + dp(18) + ImGui::GetStyle().ScrollbarSize -
           dp(4);
}

std::optional<std::size_t> drawGalleryGrid(App& app, std::span<const std::size_t> items, Thumbnails& thumbnails,
                                           bool reveal, bool withHeadings) {
    const ImVec2 size{cardSide(), cardSide() + dp(24)};
    const int columns =
        static_cast<int>((ImGui::GetContentRegionAvail().x + 2 * cardGap()) / (size.x + cardGap()));
    std::optional<std::size_t> clicked;
    const std::string* category = nullptr;
    int column = 0;
    for (const std::size_t index : items) {
        const GalleryItem& item = gallery()[index];
        if (withHeadings && (category == nullptr || *category != item.category)) {
            category = &item.category;
            sectionTitle(item.category);
            column = 0;
        }
        if (column >= columns) column = 0;
        if (column++ > 0) ImGui::SameLine(0, cardGap());
        const bool selected = &item == app.workspace.galleryItem();
        if (selected && reveal) scrollToShow(ImGui::GetCursorPosY(), size.y);
        ImGui::PushID(&item);
        if (ImGui::InvisibleButton("card", size)) clicked = index;
        ImGui::PopID();
        if (ImGui::IsItemVisible()) drawCard(item, thumbnails, selected);
    }
    thumbnails.startNext();
    return clicked;
}

}  // namespace linden
