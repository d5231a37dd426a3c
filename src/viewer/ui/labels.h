#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "viewer/ui/icons.h"
#include "viewer/ui/theme.h"

/// Text that cannot be changed. None of it treats `%` or `##` as special, so users' text is safe here.
namespace linden {

ImVec2 textSize(std::string_view text, float wrapWidth = -1);
/// With an ellipsis if it is wider than `width`.
std::string elided(std::string_view text, float width);
/// Takes no room in the layout.
void drawText(ImVec2 position, ImU32 color, std::string_view text);

void label(std::string_view text, ImU32 color = tone::text);
/// Level with the controls beside it; the next item follows on the same line.
void inlineLabel(std::string_view text, ImU32 color = tone::muted);
/// Small, and wrapped to the window.
void note(std::string_view text, ImU32 color = tone::muted);
void sectionTitle(std::string_view text);
void progressBar(float fraction, float width);

/// For the last item, once the pointer has rested on it.
void tooltip(std::string_view text, std::string_view keys = {});
/// When a frame is needed for a tooltip to appear.
std::optional<double> secondsUntilTooltip();

}  // namespace linden
