#include "viewer/panels/status_bar.h"

#include <fmt/format.h>

#include "document/values.h"
#include "gl/context.h"
#include "raster/drawing.h"
#include "viewer/state/wording.h"
#include "viewer/ui/buttons.h"

namespace linden {
namespace {

/// Left out where there is no room, with `reserved` kept free at the right.
bool statusItem(std::string_view text, ImU32 color, float reserved) {
    ImGui::SameLine(0, 0);
    if (textSize(text).x + dp(20) + reserved > ImGui::GetContentRegionAvail().x) return false;
    ImGui::SameLine(0, dp(20));
    label(text, color);
    return true;
}

}  // namespace

void StatusBar::draw(App& app, double frameMilliseconds) {
    const TypefaceScope small(Typeface::small);
    const PanelScope panel("status", app.layout.status, {dp(14), dp(7)}, Edge::top);
    const ViewportStatus& status = app.controller.viewport().status();
    const float reserved = dp(110);
    label(status.summary ? fmt::format("Order {}", trimmedNumber(status.shownOrder, 2)) : "Starting");
    if (!app.document().grammar()) {
        statusItem("The text has an error", tone::error, reserved);
    } else if (status.summary) {
        drawCounts(app);
        if (app.document().broken())
            statusItem("The text has an error: this is the last good picture", tone::error, reserved);
        if (summary_->variants && statusItem("Random by variants", tone::accent, reserved))
            tooltip(
                "Writing this order out would take a while, so its later random choices are shared.\n"
                "It is the same figure, with other fine detail. The String engine makes every choice anew.");
        if (statusItem(status.onCard ? "GPU renderer" : "Software renderer", tone::muted, reserved))
            tooltip(deviceName());
        if (status.stopped && statusItem("Stopped", tone::warning, reserved))
            tooltip("Drawing was cancelled. Any change starts it again.");
        if (status.approximate && statusItem("Approximate", tone::warning, reserved))
            tooltip(capitalized(Drawing::whyApproximate));
        if (summary_->spatial) statusItem("3D: drag to orbit", tone::muted, reserved);
        if (const std::optional<Wide> times = app.controller.magnification())
            statusItem(capitalized(describeMagnification(*times)), tone::text, reserved);
        if (!app.controller.viewport().camera().fits())
            statusItem("Home fits the figure again", tone::muted, reserved);
        if (app.controller.followZoom) statusItem("Following the zoom", tone::accent, reserved);
    }
    const std::string time = fmt::format("{:.1f} ms a frame", frameMilliseconds);
    alignRight(textSize(time).x);
    label(time, tone::muted);
    tooltip("The time that the last frame took");
}

void StatusBar::drawCounts(App& app) {
    if (const auto& summary = app.controller.viewport().status().summary; summary != summary_) {
        summary_ = summary;
        brief_ = describeShapes(summary->counts);
        exact_ = listCounts(summary->counts);
    }
    ImGui::SameLine(0, dp(20));
    label(elided(brief_, ImGui::GetContentRegionAvail().x - dp(120)),
          summary_->bounds ? tone::text : tone::warning);
    if (ImGui::IsItemClicked()) app.copy(exact_, "the exact counts");
    if (ImGui::IsItemHovered()) tooltip(exact_ + "\n\nClick to copy");
}

}  // namespace linden
