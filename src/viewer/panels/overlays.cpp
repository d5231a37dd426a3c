#include "viewer/panels/overlays.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "viewer/state/wording.h"
#include "viewer/ui/buttons.h"

namespace linden {
namespace {

void drawTurtle(const TurtleMarker& turtle, Region picture) {
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.PushClipRect(cornerOf(picture), cornerOf(picture) + sizeOf(picture));
    const float length = std::hypot(turtle.direction.x, turtle.direction.y);
    const ImVec2 ahead =
        (length > 0 ? ImVec2(turtle.direction.x, turtle.direction.y) * (1 / length) : ImVec2(1, 0)) *
        themeScale();
    const ImVec2 center = cornerOf(picture) + ImVec2(turtle.position.x, turtle.position.y);
    const auto at = [&](float forward, float sideways) {
        return center + ahead * forward + ImVec2(-ahead.y, ahead.x) * sideways;
    };
    const auto disc = [&](ImVec2 place, float radius, ImU32 color) {
        list.AddCircleFilled(place, (radius + 1.2F) * themeScale(), tone::well, 20);
        list.AddCircleFilled(place, radius * themeScale(), color, 20);
    };
    for (const float side : {-7.0F, 7.0F}) {
        for (const float end : {-6.0F, 5.5F}) disc(at(end, side), 2.6F, tone::accentBright);
    }
    disc(at(-9.5F, 0), 1.5F, tone::accentBright);
    disc(at(11.5F, 0), 3.8F, tone::accentBright);
    disc(center, 8, tone::fromHex(0x4f9d57));
    list.AddCircle(center, 4.2F * themeScale(), tone::accentBright, 6, themeScale());
    list.PopClipRect();
}

/// With the String tab open: a ring where each open branch began, and the turtle as a step has left it.
std::optional<TurtleMarker> drawWalk(const App& app) {
    const double trace = app.controller.style.trace;
    const std::optional<std::size_t> symbol = app.strings.presentSymbol(trace, app.shapeCount());
    if (!symbol || !app.controller.viewport().status().scene) return std::nullopt;
    const StringListing& listing = *app.strings.listing();
    const auto placeOf = [&](const glm::dvec3& point) { return app.placeOf({point.x, point.y, point.z}); };
    const Region picture = app.layout.picture;
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.PushClipRect(cornerOf(picture), cornerOf(picture) + sizeOf(picture));
    for (const std::size_t branch : listing.openBranches(*symbol)) {
        const std::optional<ImVec2> place = placeOf(listing.steps[branch].position);
        if (!place) continue;
        list.AddCircle(*place, dp(6), tone::well, 0, dp(4));
        list.AddCircle(*place, dp(6), tone::link, 0, dp(2));
    }
    list.PopClipRect();

    const TurtleStep& step = listing.steps[*symbol];
    const std::optional<ImVec2> place = placeOf(step.position);
    if (!place || !app.strings.stepped(trace)) return std::nullopt;
    const ImVec2 position = *place - cornerOf(picture);
    const glm::dvec3 heading = app.controller.viewport().view()->rotation() * step.heading;
    return TurtleMarker{{position.x, position.y}, {heading.x, -heading.y}};
}

/// Cards stacked upward from the foot of the picture. Their sizes are worked out here, so that each is in
/// its place in its first frame.
class CardStack {
public:
    explicit CardStack(Region picture)
        : middle_(cornerOf(picture).x + sizeOf(picture).x / 2),
          foot_(cornerOf(picture).y + sizeOf(picture).y - dp(14)),
          widest_(std::min(sizeOf(picture).x - dp(24), dp(620))) {}

    /// Returns whether its button was clicked: one named `action`, or else a cross if it is `closable`.
    bool message(Icon icon, ImU32 color, std::string_view text, std::string_view action = {},
                 bool closable = false) {
        const Icon actionIcon = closable ? Icon::close : Icon::none;
        const float trailing = closable || !action.empty() ? buttonWidth(actionIcon, action) + dp(10) : dp(6);
        const float wrap = std::max(dp(60), widest_ - trailing - dp(50));
        const ImVec2 size = textSize(text, wrap);
        const float padding = ImGui::GetStyle().FramePadding.y;
        const float height = size.y + 2 * padding;
        begin({dp(30) + size.x + trailing, height});
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        drawIcon(icon, corner + ImVec2(dp(12), height / 2), color);
        ImGui::GetWindowDrawList()->AddText(nullptr, 0, corner + ImVec2(dp(30), padding), tone::text,
                                            text.data(), text.data() + text.size(), wrap);
        ImGui::SetCursorScreenPos(corner +
                                  ImVec2(dp(40) + size.x, std::floor((height - ImGui::GetFrameHeight()) / 2)));
        const bool clicked = (closable || !action.empty()) &&
                             button(actionIcon, action, closable ? Emphasis::flat : Emphasis::normal);
        ImGui::End();
        return clicked;
    }

    /// Returns whether the user cancels.
    bool progress(const std::string& text, float fraction) {
        begin(
            {dp(28) + textSize(text).x + dp(140) + buttonWidth(Icon::none, "Cancel"), ImGui::GetFrameHeight()});
        ImGui::SetCursorPosX(ImGui::GetCursorPosX() + dp(6));
        inlineLabel(text, tone::text);
        progressBar(fraction, dp(140));
        alignRight(buttonWidth(Icon::none, "Cancel"));
        const bool clicked = button(Icon::none, "Cancel", Emphasis::normal);
        ImGui::End();
        return clicked;
    }

private:
    void begin(ImVec2 contents) {
        const ImVec2 padding{dp(8), dp(6)};
        const ImVec2 size = contents + padding * 2;
        foot_ -= size.y;
        ImGui::SetNextWindowPos({middle_ - size.x / 2, foot_});
        ImGui::SetNextWindowSize(size);
        foot_ -= dp(8);
        ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
        ImGui::Begin(fmt::format("card{}", count_++).c_str(), nullptr,
                     ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                         ImGuiWindowFlags_NoFocusOnAppearing | ImGuiWindowFlags_NoScrollWithMouse);
        ImGui::PopStyleVar();
    }

    float middle_;
    float foot_;
    float widest_;
    int count_ = 0;
};

void drawFailure(App& app, CardStack& cards, const ViewportStatus& status) {
    const std::optional<int> highest = status.highestOrder;
    const bool offersOrder = highest && *highest >= 0 && *highest < app.controller.order();
    if (cards.message(Icon::alert, tone::error, capitalized(status.failure->message),
                      offersOrder ? fmt::format("Show order {}", *highest) : "")) {
        app.controller.setOrder(*highest);
    }
}

void drawEmptyOrder(App& app, CardStack& cards, const ViewportStatus& status) {
    if (const auto& grammar = app.document().grammar(); grammar && !grammar->draws) {
        cards.message(Icon::alert, tone::warning, "No symbol here draws. The Symbols tab lists those that do.");
        return;
    }
    const std::string text = fmt::format("Order {} draws nothing", std::floor(status.shownOrder));
    if (cards.message(Icon::alert, tone::warning, text, "Next order")) app.controller.stepOrder(1);
}

void drawViewportCards(App& app, CardStack& cards) {
    Controller& controller = app.controller;
    const ViewportStatus& status = controller.viewport().status();
    const Document& document = app.document();
    if (status.progress) {
        std::string text =
            fmt::format("{} order {}", status.drawing ? "Drawing" : "Building", std::ceil(controller.order()));
        if (status.highestOrder && *status.highestOrder < controller.order())
            text += fmt::format("; about {} will fit", *status.highestOrder);
        if (cards.progress(text, *status.progress)) app.cancelBuilding();
    } else if (document.broken() && !document.diagnostics().empty() &&
               (!document.grammar() || !isShown(app.layout.sidebar))) {
        cards.message(Icon::alert, tone::error, describeBriefly(document.diagnostics().front()));
    } else if (status.failure) {
        drawFailure(app, cards, status);
    } else if (status.summary && !status.summary->bounds && !controller.playback().playing()) {
        if (!document.broken()) drawEmptyOrder(app, cards, status);
    } else if (status.blank && !controller.viewport().camera().fits() && controller.style.trace == 1) {
        if (cards.message(Icon::fit, tone::muted, "No part of the figure is in view", "Fit")) controller.fit();
    }
}

}  // namespace

void drawOverlays(App& app) {
    const std::optional<TurtleMarker> stepped = drawWalk(app);
    if (const auto& turtle = stepped ? stepped : app.controller.viewport().status().turtle)
        drawTurtle(*turtle, app.layout.picture);
    CardStack cards(app.layout.picture);
    drawViewportCards(app, cards);
    if (const auto progress = app.inspector.progress();
        progress && cards.progress("Following the rules back", *progress))
        app.inspector.dismiss();
    for (const auto& [exporter, text] :
         {std::pair{&app.exports, "Exporting"}, {&app.screenshots, "Saving a screenshot"}}) {
        TaskQueue& tasks = exporter->tasks();
        if (tasks.busy() && cards.progress(text, tasks.progress())) tasks.cancel();
    }
    if (app.dialog != Dialog::none) return;
    Notices& notices = app.notices();
    for (std::size_t index = notices.all().size(); index-- > 0;) {
        const Notice& notice = notices.all()[index];
        const bool good = notice.kind == NoticeKind::news;
        const ImU32 color = good                                 ? tone::accent
                            : notice.kind == NoticeKind::warning ? tone::warning
                                                                 : tone::error;
        if (cards.message(good ? Icon::check : Icon::alert, color, notice.text, {}, true))
            notices.dismiss(index);
    }
}

}  // namespace linden
