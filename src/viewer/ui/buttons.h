#pragma once

#include <functional>
#include <initializer_list>
#include <span>
#include <string_view>

#include "viewer/ui/icons.h"
#include "viewer/ui/labels.h"

namespace linden {

enum class Emphasis : std::uint8_t { flat, selected, normal, primary };

/// With an icon, a text or both.
bool button(Icon icon, std::string_view text = {}, Emphasis emphasis = Emphasis::flat, bool enabled = true);
float buttonWidth(Icon icon, std::string_view text = {});
constexpr Emphasis selectedIf(bool selected) {
    return selected ? Emphasis::selected : Emphasis::flat;
}

struct ChoiceLabel {
    std::string_view text;
    std::string_view tip;
};

/// Choices side by side, across the rest of the line. Returns the one chosen, which may be as before.
int segments(const char* id, int chosen, std::initializer_list<ChoiceLabel> choices);
int tabs(int chosen, std::span<const ChoiceLabel> choices);

bool toggleSwitch(const char* id, bool& on);

/// A row of a list or a menu, with a fainter `detail` at its right.
bool listRow(int id, std::string_view text, bool selected = false, Icon icon = Icon::none,
             std::string_view detail = {});
/// The same, and a click closes the menu.
bool menuRow(int id, std::string_view text, bool selected = false, Icon icon = Icon::none,
             std::string_view detail = {});
float listRowHeight();
/// Calls `drawRow` for those rows of a long list that are in sight.
void drawRows(std::size_t count, float rowHeight, const std::function<void(int)>& drawRow);

/// A button with a menu, across the rest of the line unless a width is given. If it returns true, fill the menu
/// and call `ImGui::EndPopup`.
bool beginDropDown(const char* id, std::string_view shown, float width = 0);

/// The next item goes on this line, this far from the right edge.
void alignRight(float width);

}  // namespace linden
