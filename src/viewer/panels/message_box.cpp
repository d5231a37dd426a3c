#include "viewer/panels/message_box.h"

#include <fmt/format.h>

#include "viewer/state/text_motion.h"
#include "viewer/state/wording.h"
#include "viewer/ui/buttons.h"
#include "viewer/ui/labels.h"

namespace linden {
namespace {

std::string describeFirst(const std::vector<Diagnostic>& diagnostics) {
    const std::string first = describeBriefly(diagnostics.front());
    return diagnostics.size() == 1 ? first : fmt::format("{} (and {} more)", first, diagnostics.size() - 1);
}

float messageIndent() {
    return dp(38);
}

float messageWrap() {
    return ImGui::GetContentRegionAvail().x - messageIndent() - dp(14);
}

std::string labelOf(const Cure& cure) {
    return elided(capitalized(cure.label), messageWrap() - dp(24));
}

/// The corners of the buttons, in rows that wrap; and then the height of them all.
std::pair<std::vector<ImVec2>, float> layOutCures(const std::vector<Cure>& cures) {
    const float gap = dp(6);
    const float row = ImGui::GetFrameHeight() + gap;
    std::vector<ImVec2> corners;
    ImVec2 next;
    for (const Cure& cure : cures) {
        const float width = buttonWidth(Icon::none, labelOf(cure));
        if (next.x > 0 && next.x + width > messageWrap()) next = {0, next.y + row};
        corners.push_back(next);
        next.x += width + gap;
    }
    return {corners, cures.empty() ? 0 : next.y + row + dp(2)};
}

void drawMessageText(App& app, const std::vector<Diagnostic>& diagnostics, ImVec2 size) {
    const Diagnostic& first = diagnostics.front();
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    drawIcon(Icon::alert, corner + ImVec2(dp(21), dp(16)),
             first.severity == Severity::error ? tone::error : tone::warning);
    const ImVec4 clip{corner.x, corner.y, corner.x + size.x, corner.y + size.y};
    ImGui::GetWindowDrawList()->AddText(nullptr, 0, corner + ImVec2(messageIndent(), dp(8)), tone::text,
                                        describeFirst(diagnostics).c_str(), nullptr, messageWrap(), &clip);
    if (ImGui::InvisibleButton("message", size) && first.place.line > 0) {
        TextBuffer& buffer = app.document().buffer();
        buffer.moveTo(offsetOfPlace(buffer.text(), first.place, app.document().entry().firstLine));
        app.editor.focused = app.editor.revealCaret = true;
    }
    if (!ImGui::IsItemHovered()) return;
    constexpr std::size_t mostListed = 12;
    std::string rest = "Click to go there";
    for (std::size_t index = 1; index < std::min(diagnostics.size(), mostListed); ++index)
        rest += '\n' + describeBriefly(diagnostics[index]);
    tooltip(rest);
}

}  // namespace

float messageHeight(const std::vector<Diagnostic>& diagnostics) {
    if (diagnostics.empty()) return 0;
    const TypefaceScope small(Typeface::small);
    return textSize(describeFirst(diagnostics), messageWrap()).y + dp(16) +
           layOutCures(diagnostics.front().cures).second;
}

void drawMessage(App& app, const std::vector<Diagnostic>& diagnostics, float height) {
    const Diagnostic& first = diagnostics.front();
    const TypefaceScope small(Typeface::small);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float width = ImGui::GetContentRegionAvail().x;
    app.backdrop.fill(corner, {width, height},
                      first.severity == Severity::error ? tone::errorDim : tone::fromHex(0x2e2a1c));
    const auto [corners, curesHeight] = layOutCures(first.cures);
    std::vector<std::string> labels;
    std::ranges::transform(first.cures, std::back_inserter(labels), labelOf);
    const float textHeight = std::max(1.0F, height - curesHeight);
    drawMessageText(app, diagnostics, {width, textHeight});
    for (std::size_t index = 0; index < corners.size(); ++index) {
        ImGui::SetCursorScreenPos(corner + ImVec2(messageIndent(), textHeight) + corners[index]);
        ImGui::PushID(static_cast<int>(index));
        const bool clicked = button(Icon::none, labels[index], Emphasis::primary);
        ImGui::PopID();
        tooltip("Mends the text. It can be undone.");
        if (clicked) return app.mend(first.cures[index]);
    }
}

}  // namespace linden
