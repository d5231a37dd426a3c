#include "viewer/panels/ancestry_card.h"

#include <fmt/format.h>

#include "viewer/state/marks.h"
#include "viewer/state/text_motion.h"
#include "viewer/ui/buttons.h"
#include "viewer/ui/code_text.h"
#include "viewer/ui/labels.h"

namespace linden {
namespace {

constexpr std::size_t mostAncestorsInSight = 12;

/// As much of a symbol's line as fits in so many columns, with the symbol in sight.
TextRange excerptAround(std::string_view text, TextRange symbol, std::size_t columns) {
    TextRange line = lineAround(text, symbol.begin);
    line.begin = std::min(symbol.begin, text.find_first_not_of(" \t", line.begin));
    const std::size_t latest = line.end - std::min(line.size(), columns);
    const std::size_t wanted =
        symbol.begin - std::min(symbol.begin, columns - std::min(columns, symbol.size() + columns / 4));
    const std::size_t begin = characterStart(text, std::clamp(wanted, line.begin, latest));
    return {begin, characterStart(text, std::min(line.end, begin + columns))};
}

/// For the last of the births. Returns whether the pointer is on it.
bool drawAncestorRow(const Document& document, std::span<const Birth> births, ImU32 color, float orderWidth,
                     float height) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float width = ImGui::GetContentRegionAvail().x;
    ImGui::Dummy({width, height});
    const bool hovered = ImGui::IsItemHovered();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (hovered) list.AddRectFilled(corner, corner + ImVec2(width, height), tone::hover, dp(4));
    list.AddCircleFilled(corner + ImVec2(dp(11), height / 2), dp(5), color);
    const std::string order = std::to_string(births.back().order);
    const float top = std::floor((height - codeCell().y) / 2);
    drawText(corner + ImVec2(dp(22) + orderWidth - textSize(order).x, top + dp(1)), tone::muted, order);

    const ImVec2 start = corner + ImVec2(dp(30) + orderWidth + codeCell().x, top);
    const std::string& text = document.buffer().text();
    const TextRange symbol = sourceOfLast(*document.grammar(), births);
    const float columns = std::max(1.0F, std::floor((corner.x + width - start.x) / codeCell().x) - 1);
    const TextRange excerpt = excerptAround(text, symbol, static_cast<std::size_t>(columns));
    const TextRange line = lineAround(text, symbol.begin);
    if (text.find_first_not_of(" \t", line.begin) < excerpt.begin)
        drawText(start + ImVec2(-codeCell().x, dp(1)), tone::faint, "…");
    if (excerpt.end < line.end) drawText(start + ImVec2(columns * codeCell().x, dp(1)), tone::faint, "…");
    drawCodeMark(start, text, excerpt, symbol, color);
    drawCode(start, text, excerpt, document.highlights());
    return hovered;
}

void ringStroke(const App& app, const BigPoint& place) {
    const std::optional<ImVec2> middle = app.placeOf(place);
    if (!middle) return;
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.PushClipRect(cornerOf(app.layout.picture), cornerOf(app.layout.picture) + sizeOf(app.layout.picture));
    list.AddCircle(*middle, dp(11), tone::well, 0, dp(4));
    list.AddCircle(*middle, dp(11), tone::text, 0, 1.5F * themeScale());
    list.PopClipRect();
}

}  // namespace

void AncestryCard::draw(App& app) {
    const std::optional<Inspector::Selection>& selection = app.inspector.selection();
    const Document& document = app.document();
    if (!selection || !app.inspector.follows(document) || !app.panelsShown) return address_.clear();
    ringStroke(app, selection->place);

    const std::vector<Birth>& births = selection->ancestry.births;
    const Region picture = app.layout.picture;
    const float rowHeight = dp(24);
    const float listHeight =
        std::min(rowHeight * static_cast<float>(std::min(births.size(), mostAncestorsInSight)),
                 std::max(rowHeight, sizeOf(picture).y - dp(110)));
    const ImVec2 size{std::min(dp(340), sizeOf(picture).x - dp(24)), listHeight + dp(74)};
    ImGui::SetNextWindowPos(cornerOf(picture) + ImVec2(sizeOf(picture).x - size.x - dp(12), dp(12)));
    ImGui::SetNextWindowSize(size);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {dp(10), dp(8)});
    ImGui::Begin("ancestry", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing |
                     ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    {
        const TypefaceScope strong(Typeface::strong);
        inlineLabel("Where this stroke came from", tone::text);
    }
    alignRight(buttonWidth(Icon::close));
    const bool closed = button(Icon::close);
    tooltip("Close", "Esc");
    ImGui::SetCursorPosY(dp(36));
    note("Its ancestor in each order, and what that became");
    ImGui::SetCursorPosY(dp(62));

    std::optional<std::size_t> focus;
    {
        const TypefaceScope mono(Typeface::mono);
        const ScrollScope scroll("births", {0, listHeight});
        const std::vector<std::uint8_t> pens = marks::pensOfAncestors(births.size());
        const Palette palette = marks::paletteOn(darkBackground);
        const float orderWidth = textSize(std::to_string(births.back().order)).x;
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
        drawRows(births.size(), rowHeight, [&](int row) {
            if (drawAncestorRow(document, std::span(births).first(row + 1), tone::of(palette[pens[row]]),
                                orderWidth, rowHeight))
                focus = row;
        });
        ImGui::PopStyleVar();
        if (address_ != selection->ancestry.address)
            ImGui::SetScrollY(rowHeight * static_cast<float>(births.size()));
        address_ = selection->ancestry.address;
    }
    ImGui::End();
    app.inspector.focus(focus);
    if (closed) app.inspector.dismiss();
}

}  // namespace linden
