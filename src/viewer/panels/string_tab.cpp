#include "viewer/panels/string_tab.h"

#include <fmt/format.h>

#include "viewer/state/text_motion.h"
#include "viewer/state/wording.h"
#include "viewer/ui/buttons.h"
#include "viewer/ui/code_text.h"
#include "viewer/ui/keys.h"
#include "viewer/ui/labels.h"

namespace linden {
namespace {

/// Room for a length as `briefCount` gives it.
constexpr int lengthColumns = 5;

std::string describeWalk(const StringListing& listing, std::optional<std::size_t> symbol, bool traced) {
    if (listing.steps.empty() && !listing.present.text.empty()) return "Rewritten as text, so it has no steps";
    if (!symbol) return traced ? "The turtle is past the symbols listed" : "Step through the symbols";
    const std::size_t open = listing.openBranches(*symbol).size();
    const std::string place = fmt::format("Symbol {}", groupedCount(*symbol + 1));
    return open == 0 ? place : fmt::format("{}, {} branch{} open", place, open, open == 1 ? "" : "es");
}

void drawWalkBar(App& app, const StringListing& listing, std::optional<std::size_t> symbol) {
    verbButton(app, KeyVerb::symbolBack, Icon::left, {}, Emphasis::normal, !listing.steps.empty());
    ImGui::SameLine(0, dp(3));
    verbButton(app, KeyVerb::symbolOn, Icon::right, {}, Emphasis::normal, !listing.steps.empty());
    ImGui::SameLine();
    const std::string text =
        app.strings.working() ? "Deriving…" : describeWalk(listing, symbol, app.controller.style.trace < 1);
    inlineLabel(elided(text, ImGui::GetContentRegionAvail().x - buttonWidth(Icon::copy) - dp(4)));
    alignRight(buttonWidth(Icon::copy));
    if (button(Icon::copy))
        app.copy(listing.exactText, listing.present.whole ? "the string" : "the start of the string");
    tooltip("Copy the string, with all of its digits");
}

/// Draws the order and the length at the left of a row.
void drawStringHeading(ImVec2 corner, int orderColumns, int order, const std::optional<mpz_class>& length,
                       ImU32 color) {
    drawText(corner + ImVec2(0, dp(1)), color, fmt::format("{:>{}}", order, orderColumns));
    if (!length) return;
    const std::string count = briefCount(*length);
    const float right = static_cast<float>(orderColumns + 1 + lengthColumns) * codeCell().x;
    drawText(corner + ImVec2(right - textSize(count).x, dp(1)), tone::faint, count);
}

void lengthTooltip(int order, const std::optional<mpz_class>& length) {
    if (length && ImGui::IsItemHovered())
        tooltip(fmt::format("Order {}: {} symbol{}", order, shortCount(*length), *length == 1 ? "" : "s"));
}

void drawOneLine(ImVec2 corner, const ListedString& string, int columns) {
    std::size_t end = 0;
    for (int column = 0; column + 1 < columns; ++column) end = nextCharacter(string.text, end);
    const bool fits = string.whole && nextCharacter(string.text, end) == string.text.size();
    drawCode(corner, string.text, {0, fits ? string.text.size() : end}, string.highlights);
    if (!fits)
        drawText(corner + ImVec2(static_cast<float>(columns - 1) * codeCell().x, dp(1)), tone::faint, "…");
}

}  // namespace

void StringTab::draw(App& app) {
    Controller& controller = app.controller;
    StringPreview& strings = app.strings;
    strings.request(app.document().rules(), static_cast<int>(controller.order()));
    // Steps wait for the list, and for the figure that they trace.
    const ViewportStatus& status = controller.viewport().status();
    if (app.symbolSteps != 0 && !strings.working() &&
        (status.failure || status.shownOrder == controller.order())) {
        if (controller.order() != std::floor(controller.order()))
            controller.setOrder(std::floor(controller.order()));
        controller.setTrace(
            strings.step(std::exchange(app.symbolSteps, 0), controller.style.trace, app.shapeCount()));
    }
    if (!app.document().rules()) return note("There is no string while the text has an error.");
    if (!strings.listing())
        return strings.working() ? note("Deriving…") : note(capitalized(strings.problem()), tone::error);
    const std::optional<std::size_t> symbol = strings.presentSymbol(controller.style.trace, app.shapeCount());
    drawWalkBar(app, *strings.listing(), symbol);
    drawStrings(app, symbol);
}

void StringTab::drawStrings(App& app, std::optional<std::size_t> symbol) {
    const std::shared_ptr<const StringListing> listing = app.strings.listing();
    const ListedString& present = listing->present;
    const ViewportStatus& status = app.controller.viewport().status();
    if (status.summary && status.summary->variants)
        note("The picture is made by variants, so its fine detail differs from this string's.");
    const TypefaceScope mono(Typeface::mono);
    const ScrollScope scroll("strings", {0, 0}, {}, ImGuiWindowFlags_AlwaysVerticalScrollbar);
    const ImVec2 cell = codeCell();
    const float width = ImGui::GetContentRegionAvail().x;
    const int orderColumns = static_cast<int>(std::to_string(present.order).size());
    const int margin = orderColumns + lengthColumns + 2;
    const int columns = std::max(4, static_cast<int>(width / cell.x) - margin);
    const bool isNew = std::exchange(wrapped_, listing) != listing;
    if (std::exchange(columns_, columns) != columns || isNew) rows_ = wrapText(present.text, columns);

    const std::size_t earlier = listing->earlier.size();
    const std::size_t firstPresent = earlier + (std::ssize(listing->earlier) < present.order ? 1 : 0);
    const bool counted =
        status.summary && static_cast<int>(status.shownOrder) == present.order && !app.strings.working();
    const std::optional<mpz_class> length =
        counted ? std::optional(status.summary->counts.symbols) : std::nullopt;
    const std::vector<std::size_t> branches =
        symbol ? listing->openBranches(*symbol) : std::vector<std::size_t>();
    std::optional<int> chosen;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    drawRows(firstPresent + rows_.size() + (present.whole ? 0 : 1), cell.y, [&](std::size_t row) {
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        const ImVec2 start = corner + ImVec2(static_cast<float>(margin) * cell.x, 0);
        ImGui::Dummy({width, cell.y});
        if (row < earlier) {
            const ListedString& string = listing->earlier[row];
            if (ImGui::IsItemHovered())
                ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + ImVec2(width, cell.y), tone::raised);
            if (ImGui::IsItemClicked()) chosen = string.order;
            lengthTooltip(string.order, string.length);
            drawStringHeading(corner, orderColumns, string.order, string.length, tone::muted);
            return drawOneLine(start, string, columns);
        }
        if (row < firstPresent || row == firstPresent + rows_.size()) return drawText(start, tone::faint, "…");
        if (row == firstPresent) {
            lengthTooltip(present.order, length);
            drawStringHeading(corner, orderColumns, present.order, length, tone::accent);
        }
        const TextRange range = rows_[row - firstPresent].range;
        for (const std::size_t branch : branches)
            drawCodeMark(start, present.text, range, present.modules[branch], tone::link);
        if (symbol) drawCodeMark(start, present.text, range, present.modules[*symbol], tone::text);
        drawCode(start, present.text, range, present.highlights);
    });
    ImGui::PopStyleVar();
    if (std::exchange(revealed_, symbol) != symbol && symbol) {
        const std::size_t row = firstPresent + rowAtOffset(rows_, present.modules[*symbol].begin);
        scrollToShow((static_cast<float>(row) - 1) * cell.y, 3 * cell.y);
    }
    if (chosen) app.controller.setOrder(*chosen);
}

}  // namespace linden
