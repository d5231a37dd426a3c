#include "viewer/panels/export_dialog.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/limits.h"
#include "viewer/state/folder_listing.h"
#include "viewer/state/wording.h"
#include "viewer/ui/fields.h"

namespace linden {
namespace {

struct FormatCard {
    std::string_view name;
    std::string_view extension;
    std::string_view description;
    bool hasSize = true;
    bool hasTransparency = false;
};

/// In the order of `Format`.
constexpr std::array<FormatCard, 9> formatCards{{
    {"PNG", ".png",
     "The present view, at any size. It carries the rules and the view, so Linden can open it again.", true,
     true},
    {"SVG", ".svg",
     "The present view as paths and true arcs, for a drawing program or a pen plotter. A 3D figure has no "
     "shading.",
     true, true},
    {"CSV", ".csv", "Every shape as a row of numbers, in the order drawn.", false},
    {"OBJ", ".obj", "The whole figure as a mesh, with stems, leaves and colours.", false},
    {"glTF", ".glb", "The whole figure as a mesh in one binary file, with stems, leaves and colours.", false},
    {"GIF", ".gif", "A film, as a picture that loops.", true, true},
    {"MP4", ".mp4", "A video. This needs ffmpeg."},
    {"WebM", ".webm", "A video, which can be transparent. This needs ffmpeg.", true, true},
    {"Frames", "", "A film, as a folder of numbered PNG files.", true, true},
}};

const FormatCard& cardOf(Format format) {
    return formatCards[static_cast<std::size_t>(format)];
}

void sideField(const char* id, int& side) {
    if (const auto typed = numberField(id, std::to_string(side), sliderFieldWidth())) {
        side = static_cast<int>(std::clamp<double>(*typed, 1, limits::pictureSide));
    }
    ImGui::SameLine();
}

}  // namespace

void ExportDialog::reset(App& app) {
    target_.suggest(app.document().entry().name);
    if (!keepsSize_) size_ = app.layout.picture.size;
    film_.reset(app);
}

std::filesystem::path ExportDialog::target() const {
    return target_.path(cardOf(format_).extension);
}

void ExportDialog::setTarget(const std::filesystem::path& path) {
    if (!path.has_filename()) return target_.chooseFolder(path.parent_path());
    const std::optional<Format> format =
        path.has_extension() ? formatNamed(path.extension().string()) : std::nullopt;
    format_ = format.value_or(format_);
    target_.choose(path.parent_path(), (format ? path.stem() : path.filename()).string());
}

void ExportDialog::draw(App& app) {
    const DialogScope dialog("Export", {600, 510});
    if (!dialog.open()) return;
    if (dialog.dismissed()) app.escape();
    {
        const ScrollScope scroll("options", {0, -2 * ImGui::GetFrameHeightWithSpacing() - dp(6)});
        drawFormats();
        if (format_ == Format::svg) plot_.draw();
        if (cardOf(format_).hasSize && !plots()) drawSizeRows(app.layout.picture.size);
        if (isFilm(format_)) film_.draw(app.document());
        if (cardOf(format_).hasTransparency && !plots()) {
            rowLabel("Transparent", "Leaves the background out");
            toggleSwitch("transparent", transparent_);
        }
    }
    drawFooter(app);
}

void ExportDialog::drawFormats() {
    std::array<ChoiceLabel, formatCards.size()> choices;
    std::transform(formatCards.begin(), formatCards.end(), choices.begin(),
                   [](const FormatCard& card) { return ChoiceLabel{card.name}; });
    format_ = static_cast<Format>(tabs(static_cast<int>(format_), choices));
    note(cardOf(format_).description);
    ImGui::Dummy({0, dp(2)});
}

void ExportDialog::drawSizeRows(Size window) {
    rowLabel("Size", fmt::format("In pixels, up to {0} × {0}", limits::pictureSide));
    sideField("width", size_.width);
    inlineLabel("×");
    sideField("height", size_.height);
    const auto times = [&](int factor) {
        return Size{std::min(window.width * factor, limits::pictureSide),
                    std::min(window.height * factor, limits::pictureSide)};
    };
    const std::array<Size, 5> sizes{window, times(2), times(4), Size{1920, 1080}, Size{3840, 2160}};
    const auto present = static_cast<int>(std::find(sizes.begin(), sizes.end(), size_) - sizes.begin());
    const int chosen =
        segments("sizes", present,
                 {{"Window", {}}, {"2×", {}}, {"4×", {}}, {"HD", "1920 × 1080"}, {"4K", "3840 × 2160"}});
    if (chosen != present) size_ = sizes[chosen];
    rowLabel("Scale lines", "Lines grow with the picture, so that it looks as it does in the window");
    toggleSwitch("scale", scaleLines_);
}

void ExportDialog::drawFooter(App& app) {
    rowLabel(format_ == Format::frames ? "Folder" : "File", "Where the export goes");
    const float width = ImGui::GetContentRegionAvail().x - buttonWidth(Icon::folder, "Browse") -
                        ImGui::GetStyle().ItemSpacing.x;
    if (const auto typed = textField("file", shortPath(target()), width))
        setTarget(resolveTypedPath(target_.folder(), *typed));
    const bool entered = fieldEndedByEnter();
    ImGui::SameLine();
    if (button(Icon::folder, "Browse", Emphasis::normal)) app.show(Dialog::exportTarget);

    std::error_code ignored;
    const bool replaces = exists(target(), ignored);
    const bool drawable = app.document().grammar() != nullptr;
    const char* action = replaces ? "Replace" : "Export";
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + dp(6));
    ImGui::AlignTextToFramePadding();
    label(!drawable ? "The text has an error." : replaces ? "That name is taken." : "", tone::warning);
    alignRight(buttonWidth(Icon::none, "Cancel") + ImGui::GetStyle().ItemSpacing.x +
               buttonWidth(Icon::share, action));
    if (button(Icon::none, "Cancel", Emphasis::normal)) app.escape();
    ImGui::SameLine();
    // A name just typed replaces nothing until its warning has been seen.
    const bool confirmed = app.confirmDialog || (entered && !replaces);
    if (button(Icon::share, action, Emphasis::primary, drawable) || (drawable && confirmed)) start(app);
}

void ExportDialog::start(App& app) {
    Recipe recipe = app.controller.recipe();
    const std::optional<PlotOptions> plot = plots() ? plot_.options() : std::nullopt;
    if (plot) {
        // Narrower paper still shows all that the window does.
        const Size window = *recipe.size;
        const glm::dvec2 area = plot->paper.turned(window.width > window.height).area();
        if (recipe.camera.span)
            *recipe.camera.span *= std::max(1.0, area.y * window.width / (area.x * window.height));
    } else if (cardOf(format_).hasSize) {
        const float growth =
            std::min(static_cast<float>(size_.width) / static_cast<float>(recipe.size->width),
                     static_cast<float>(size_.height) / static_cast<float>(recipe.size->height));
        if (scaleLines_) recipe.style.pixelScale = Style::clampedScale(recipe.style.pixelScale * growth);
        // A narrower picture still shows all that the window does.
        if (recipe.camera.span)
            *recipe.camera.span *= std::max(
                1.0F, static_cast<float>(size_.height) / static_cast<float>(recipe.size->height) / growth);
        keepsSize_ = size_ != app.layout.picture.size;
        recipe.size = size_;
    }
    recipe.style.background.alpha = transparent_ && cardOf(format_).hasTransparency ? 0 : 255;
    const std::filesystem::path path = target();
    target_.reserve(path);
    app.exports.start({std::move(recipe), format_, path, film_.options(), app.controller.renderer(), plot});
    app.show(Dialog::none);
}

}  // namespace linden
