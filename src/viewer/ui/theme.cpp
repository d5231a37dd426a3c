#include "viewer/ui/theme.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/embedded.h"
#include "viewer/compat.h"

namespace linden {
namespace {

/// Like ImGui's own style, there is one theme in a program.
float presentScale = 0;

void addFont(std::string_view file, float size) {
    // Latin, Greek and Cyrillic; punctuation and raised digits; arrows and mathematics.
    static constexpr std::array<ImWchar, 17> ranges{0x20,   0x17f,  0x370,  0x3ff,  0x400,  0x45f,
                                                    0x2010, 0x203a, 0x2070, 0x209c, 0x2190, 0x21d4,
                                                    0x2200, 0x2265, 0xfffd, 0xfffd, 0};
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.SizePixels = dp(size);
    const std::span<const EmbeddedFile> files = embeddedFiles();
    const auto font = std::ranges::find(files, file, &EmbeddedFile::path);
    if (font == files.end()) {
        // The build found no font at all.
        atlas.AddFontDefault(&config);
        return;
    }
    config.FontDataOwnedByAtlas = false;
    atlas.AddFontFromMemoryTTF(const_cast<char*>(font->bytes.data()), static_cast<int>(font->bytes.size()),
                               config.SizePixels, &config, ranges.data());
}

/// In the order of `Typeface`.
void loadFonts() {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.Clear();
    compat::useFreeType(atlas);
    addFont("fonts/regular", 17);
    addFont("fonts/regular", 15);
    addFont("fonts/strong", 17);
    addFont("fonts/strong", 22);
    addFont("fonts/mono", 18);
}

void setThemeColors(ImGuiStyle& style) {
    const auto paint = [&](ImU32 color, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(color);
    };
    paint(tone::text, {ImGuiCol_Text});
    paint(tone::faint, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive});
    paint(tone::raised, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
    paint(tone::well, {ImGuiCol_FrameBg});
    paint(tone::border, {ImGuiCol_Separator});
    paint(tone::control, {ImGuiCol_Button, ImGuiCol_FrameBgHovered});
    paint(tone::hover, {ImGuiCol_Border, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_FrameBgActive,
                        ImGuiCol_ScrollbarGrab});
    paint(tone::pressed, {ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_ScrollbarGrabHovered});
    paint(tone::accentDim, {ImGuiCol_Header});
    paint(tone::accent,
          {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram});
    paint(tone::selection, {ImGuiCol_TextSelectedBg});
    paint(0, {ImGuiCol_ScrollbarBg, ImGuiCol_ChildBg});
    paint(tone::fromHex(0x05070a, 150), {ImGuiCol_ModalWindowDimBg});
}

void setThemeSizes(ImGuiStyle& style) {
    style.WindowPadding = {dp(12), dp(10)};
    style.FramePadding = {dp(8), dp(5)};
    style.ItemSpacing = {dp(8), dp(8)};
    style.ItemInnerSpacing = {dp(6), dp(4)};
    style.WindowMinSize = {1, 1};
    style.ScrollbarSize = dp(12);
    style.GrabMinSize = dp(32);
    style.WindowRounding = dp(8);
    style.PopupRounding = style.ChildRounding = dp(6);
    style.FrameRounding = style.GrabRounding = style.ScrollbarRounding = dp(5);
    style.DisabledAlpha = 0.35F;
}

}  // namespace

bool applyTheme(float scale) {
    if (std::exchange(presentScale, scale) == scale && !ImGui::GetIO().Fonts->Fonts.empty()) return false;
    loadFonts();
    // Afresh, since newer versions of ImGui keep the size of the text there.
    ImGuiStyle& style = ImGui::GetStyle() = {};
    setThemeColors(style);
    setThemeSizes(style);
    return true;
}

ImFont* fontOf(Typeface typeface) {
    return ImGui::GetIO().Fonts->Fonts[static_cast<int>(typeface)];
}

float dp(float length) {
    return std::round(length * presentScale);
}

float themeScale() {
    return presentScale;
}

}  // namespace linden
