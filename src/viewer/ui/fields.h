#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "grammar/palette.h"
#include "viewer/ui/buttons.h"

/// Controls that hold a value. Those that return an optional give the new value when the user changes it.
namespace linden {

/// Starts a row of a form. With `resettable` it has a button, and returns whether that was clicked.
bool rowLabel(std::string_view text, std::string_view tip, bool resettable = false);

/// A bare slider, from 0 to 1, with `ticks` even intervals marked.
std::optional<double> track(const char* id, double fraction, float width, int ticks = 0);

/// Gives the text when the user has finished with it.
std::optional<std::string> textField(const char* id, std::string shown, float width);
std::optional<double> numberField(const char* id, std::string shown, float width);
/// Of the field just drawn.
bool fieldEndedByEnter();
/// Gives the keyboard to the field that is drawn next.
void focusNextField();

struct SliderRange {
    double low = 0;
    double high = 1;
    int decimals = 2;
    std::string_view unit;
    bool logarithmic = false;
    bool whole = false;
};

/// A track and a number field across the rest of the line. A typed number may lie outside the range.
std::optional<double> slider(const char* id, double value, const SliderRange& range,
                             std::string_view shown = {});
float sliderFieldWidth();

std::optional<Color> colorField(const char* id, Color color);

/// Returns true when Enter is pressed.
bool searchField(const char* hint, std::string& query, bool takeFocus);

}  // namespace linden
