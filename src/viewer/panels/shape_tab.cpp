#include "viewer/panels/shape_tab.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "base/limits.h"
#include "document/values.h"
#include "viewer/panels/advanced_rows.h"
#include "viewer/state/wording.h"
#include "viewer/ui/keys.h"

namespace linden {
namespace {

/// The first third holds the orders to 20, one by one; the rest hurries on to 1000.
void drawOrderSlider(Controller& controller, std::optional<int> highest) {
    constexpr double knee = 4;
    const double extent = std::log1p(1000 / knee);
    const auto fractionOf = [&](double order) { return std::log1p(order / knee) / extent; };
    const float width = ImGui::GetContentRegionAvail().x;
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - dp(6));
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    if (const auto fraction = track("order slider", fractionOf(controller.order()), width)) {
        const double order = knee * std::expm1(*fraction * extent);
        const double quantum = order > 100 ? 10 : 1;
        controller.setOrder(
            std::min<double>(std::round(order / quantum) * quantum, highest.value_or(limits::order)));
    }
    const auto leftOf = [&](int order) {
        return dp(6) + (width - dp(12)) * static_cast<float>(fractionOf(order));
    };
    if (highest && fractionOf(*highest) < 1 && controller.order() <= *highest) {
        // The part of the track that is out of reach fades away, behind a stop. Both keep off the handle.
        const ImVec2 stop =
            corner + ImVec2(std::round(leftOf(*highest)), std::floor(ImGui::GetFrameHeight() / 2));
        ImDrawList& list = *ImGui::GetWindowDrawList();
        list.AddRectFilled(stop + ImVec2(dp(7), -dp(3)), {corner.x + width, stop.y + dp(3)},
                           tone::panel & IM_COL32(255, 255, 255, 190));
        if (controller.order() < *highest)
            list.AddRectFilled(stop - ImVec2(0, dp(6)), stop + ImVec2(dp(2), dp(6)), tone::warning);
    }
    const TypefaceScope small(Typeface::small);
    for (const int mark : {0, 5, 10, 20, 50, 100, 300, 1000}) {
        const std::string text = std::to_string(mark);
        const float left = std::min(leftOf(mark) - textSize(text).x / 2, width - textSize(text).x);
        drawText(corner + ImVec2(left, dp(21)), highest && mark > *highest ? tone::hover : tone::faint, text);
    }
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + dp(10));
}

void drawOrderRows(App& app) {
    Controller& controller = app.controller;
    rowLabel("Order", "How many times the rules are applied. Type any number; 4.5 is halfway from 4 to 5.");
    const float gap = dp(3);
    verbButton(app, KeyVerb::orderDown, Icon::minus, {}, Emphasis::normal, controller.order() > 0);
    ImGui::SameLine(0, gap);
    if (const auto order = numberField("order", trimmedNumber(controller.order(), 2), dp(76)))
        controller.setOrder(*order);
    ImGui::SameLine(0, gap);
    verbButton(app, KeyVerb::orderUp, Icon::plus, {}, Emphasis::normal);
    const ViewportStatus& status = controller.viewport().status();
    if (status.highestOrder || status.goesFar) {
        ImGui::SameLine();
        ImGui::AlignTextToFramePadding();
        const std::string reach =
            status.highestOrder ? fmt::format("up to {}", *status.highestOrder) : "up to 1000+";
        label(elided(reach, ImGui::GetContentRegionAvail().x),
              status.highestOrder ? tone::warning : tone::faint);
        tooltip(status.highestOrder ? "About the highest order that fits in memory"
                                    : "High orders of this system cost little");
    }
    drawOrderSlider(controller, status.highestOrder);
}

/// In place of a control that would do nothing, so that the rows below stay where they are.
void drawIdleControl(std::string_view reason) {
    ImGui::AlignTextToFramePadding();
    label(elided(reason, ImGui::GetContentRegionAvail().x), tone::faint);
}

void drawAngleRow(Document& document, const Grammar& grammar) {
    rowLabel("Angle", "The turning angle in degrees. It is written into the text.");
    if (!grammar.usesAngle) return drawIdleControl("No turn here uses it");
    if (const auto angle = slider("angle", grammar.turtle.angle, {0, 180, 0, "°"})) document.setAngle(*angle);
}

void drawSeedRow(App& app, const Grammar& grammar) {
    Document& document = app.document();
    rowLabel("Seed", "Decides the random choices. It is written into the text.");
    if (!grammar.usesSeed) return drawIdleControl("Nothing here is random");
    const float width =
        ImGui::GetContentRegionAvail().x - buttonWidth(Icon::dice, "New") - ImGui::GetStyle().ItemSpacing.x;
    if (const auto text =
            textField("seed", std::to_string(document.overrides().seed.value_or(grammar.seed)), width)) {
        try {
            document.setSeed(parseWholeNumber(*text, 0, UINT64_MAX));
        } catch (const Error& error) {
            app.notices().complain(fmt::format("Seed: {}", error.what()));
        }
    }
    ImGui::SameLine();
    if (button(Icon::dice, "New", Emphasis::normal)) document.setSeed(std::random_device()() % 1'000'000);
    tooltip("Another seed, and so another plant");
}

}  // namespace

void ShapeTab::draw(App& app) {
    Document& document = app.document();
    drawOrderRows(app);
    if (const std::shared_ptr<const Grammar> grammar = document.grammar()) {
        drawAngleRow(document, *grammar);
        drawSeedRow(app, *grammar);
    }
    drawKnobs(app);
    ImGui::Dummy({0, 0});
    if (button(advanced_ ? Icon::down : Icon::right, "Advanced")) advanced_ = !advanced_;
    tooltip("The notation, the engine and the renderer");
    if (advanced_) drawAdvancedRows(app);
}

void ShapeTab::drawKnobs(App& app) {
    Document& document = app.document();
    document.refresh();
    if (std::exchange(opening_, app.workspace.openings().entries) != app.workspace.openings().entries)
        ranges_.clear();
    const std::vector<Knob>& knobs = document.knobs();
    std::vector<std::size_t> others;
    for (std::size_t index = 0; index < knobs.size(); ++index) {
        if (!knobs[index].setting) others.push_back(index);
    }
    if (others.empty()) return;
    sectionTitle("Numbers in the text");
    std::optional<std::pair<std::size_t, double>> turned;
    drawRows(others.size(), ImGui::GetFrameHeightWithSpacing(), [&](int row) {
        const std::size_t index = others[row];
        const Knob& knob = knobs[index];
        ImGui::PushID(row);
        rowLabel(knob.name, fmt::format("Rewrites {} in the text", knob.name));
        if (const auto value = slider("knob", knob.value, rangeOf(knob))) turned = {index, *value};
        ImGui::PopID();
    });
    if (turned) document.turnKnob(turned->first, turned->second);
}

SliderRange ShapeTab::rangeOf(const Knob& knob) {
    const SliderRange own{.low = knob.low,
                          .high = knob.high,
                          .decimals = knob.whole ? 0 : decimalsForRange(knob.low, knob.high),
                          .whole = knob.whole};
    SliderRange& range = ranges_.try_emplace(knob.name, own).first->second;
    const bool dragging = ImGui::IsMouseDown(ImGuiMouseButton_Left);
    if (!dragging && (knob.value < range.low || knob.value > range.high || knob.whole != range.whole))
        range = own;
    return range;
}

}  // namespace linden
