#include "document/settings.h"

#include <fmt/format.h>

#include <limits>
#include <nlohmann/json.hpp>

#include "base/text.h"
#include "document/values.h"

namespace linden {
namespace {

using Json = nlohmann::json;
using Text = std::string_view;

template <typename Value>
Json orNull(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

template <typename Value, typename Format>
Json orNull(const std::optional<Value>& value, Format format) {
    return value ? Json(format(*value)) : Json();
}

/// 1.2 and not 1.2000000476837158.
double tidyFloat(float number) {
    return parseNumber(fmt::format("{}", number));
}

float parseScale(Text text) {
    return static_cast<float>(parseNumberWithin(text, Style::leastScale, Style::mostScale));
}

void setConstant(Recipe& recipe, Text text) {
    const std::size_t equals = text.find('=');
    if (equals == 0 || equals == Text::npos) throw Error(fmt::format("expected NAME=VALUE, not '{}'", text));
    recipe.options.overrides.constants[std::string(text.substr(0, equals))] =
        parseNumber(text.substr(equals + 1));
}

void setOrder(Recipe& recipe, Text text) {
    recipe.autoOrder = text == "auto";
    recipe.order = recipe.autoOrder ? std::nullopt : std::optional(parseOrder(text));
}

void setSeed(Recipe& recipe, Text text) {
    recipe.options.overrides.seed = parseWholeNumber(text, 0, std::numeric_limits<std::uint64_t>::max());
}

/// A script that gives a view expects to find each point of the figure where a flat projection puts it, on a
/// bare background.
Camera& placedCamera(Recipe& recipe) {
    if (recipe.camera.fits() && !recipe.lightChosen) recipe.style.light = Light::plain;
    return recipe.camera;
}

bool parseEither(Text text, Text yes, Text no) {
    if (text != yes && text != no)
        throw Error(fmt::format("expected {} or {}, not '{}'", yes, no, printableLine(text)));
    return text == yes;
}

void setLight(Recipe& recipe, Text text) {
    recipe.style.light = parseEither(text, "studio", "plain") ? Light::studio : Light::plain;
    recipe.lightChosen = true;
}

Json lightOf(const Recipe& recipe) {
    if (recipe.style.light == Light::plain) return "plain";
    return recipe.lightChosen || !recipe.camera.fits() ? Json("studio") : Json();
}

SkyPlace parseSkyPlace(Text text) {
    const std::size_t comma = text.find(',');
    if (comma == Text::npos)
        throw Error(fmt::format("expected AZIMUTH,ELEVATION, not '{}'", printableLine(text)));
    return {parseNumber(text.substr(0, comma)), parseNumberWithin(text.substr(comma + 1), -90, 90)};
}

constexpr Setting settingTable[] = {
    {SettingGroup::system, "-n,--order", "order", "N", "Rewriting steps, or auto; 4.5 is halfway from 4 to 5",
     setOrder, [](const Recipe& recipe) { return orNull(recipe.order); }},
    {SettingGroup::system, "--seed", "seed", "N", "Replaces the file's random seeds", setSeed,
     [](const Recipe& recipe) { return orNull(recipe.options.overrides.seed); }},
    {SettingGroup::system, "--angle", "angle", "DEGREES", "Replaces the turning angle",
     [](Recipe& recipe, Text text) { recipe.options.overrides.angle = parseNumber(text); },
     [](const Recipe& recipe) { return orNull(recipe.options.overrides.angle); }},
    {SettingGroup::system, "-D,--define", "", "NAME=VALUE", "Replaces a constant; may be repeated", setConstant,
     nullptr},
    {SettingGroup::system, "--engine", "engine", "NAME", "auto, string or shared",
     [](Recipe& recipe, Text text) { recipe.engine = parseEngine(text); },
     [](const Recipe& recipe) { return Json(engineName(recipe.engine)); }},

    {SettingGroup::view, "--size", "size", "WxH", "Pixels, of the picture or the window",
     [](Recipe& recipe, Text text) { recipe.size = parseSize(text); },
     [](const Recipe& recipe) { return orNull(recipe.size, formatSize); }},
    {SettingGroup::view, "--center", "center", "X,Y[,Z]", "The view's middle, in turtle steps, to any digits",
     [](Recipe& recipe, Text text) { placedCamera(recipe).center = parseCenter(text); },
     [](const Recipe& recipe) { return orNull(recipe.camera.center, formatCenter); }},
    {SettingGroup::view, "--span", "span", "S", "The view's height, in turtle steps",
     [](Recipe& recipe, Text text) { placedCamera(recipe).span = parseSpan(text); },
     [](const Recipe& recipe) {
         return orNull(recipe.camera.span, [](Wide span) { return formatWide(span); });
     }},
    {SettingGroup::view, "--yaw", "yaw", "DEGREES", "Moves the 3D camera to the right",
     [](Recipe& recipe, Text text) { recipe.camera.yaw = parseNumber(text); },
     [](const Recipe& recipe) { return orNull(recipe.camera.yaw); }},
    {SettingGroup::view, "--pitch", "pitch", "DEGREES", "Raises the 3D camera",
     [](Recipe& recipe, Text text) { recipe.camera.pitch = parseNumber(text); },
     [](const Recipe& recipe) { return orNull(recipe.camera.pitch); }},
    {SettingGroup::view, "--roll", "roll", "DEGREES", "Turns the figure counter-clockwise",
     [](Recipe& recipe, Text text) { recipe.camera.roll = parseNumber(text); },
     [](const Recipe& recipe) { return Json(recipe.camera.roll); }},
    {SettingGroup::view, "--fov", "fov", "DEGREES", "The 3D camera's vertical angle of view; 0 is orthographic",
     [](Recipe& recipe, Text text) { recipe.camera.fov = parseNumberWithin(text, 0, Camera::widestFov); },
     [](const Recipe& recipe) { return orNull(recipe.camera.fov); }},

    {SettingGroup::look, "--color", "color", "MODE", "auto, pen, path, view, depth, black, white or #rrggbb",
     [](Recipe& recipe, Text text) { setColoring(recipe.style, text); },
     [](const Recipe& recipe) { return Json(formatColoring(recipe.style)); }},
    {SettingGroup::look, "--palette", "", "NAME|FILE", "A built-in palette, or a Fractint .map file",
     [](Recipe& recipe, Text text) { setPalette(recipe.style, text); }, nullptr},
    {SettingGroup::look, "--background", "background", "COLOR",
     "#rrggbb, dark, light, black, white or transparent",
     [](Recipe& recipe, Text text) { recipe.style.background = parseBackground(text); },
     [](const Recipe& recipe) { return Json(formatBackground(recipe.style.background)); }},
    {SettingGroup::look, "--light", "light", "NAME", "In 3D: studio, with shadows, or plain", setLight,
     lightOf},
    {SettingGroup::look, "--ground", "ground", "on|off", "Under studio light: a ground that takes the shadow",
     [](Recipe& recipe, Text text) { recipe.style.ground = parseEither(text, "on", "off"); },
     [](const Recipe& recipe) { return Json(recipe.style.ground ? "on" : "off"); }},
    {SettingGroup::look, "--sun", "sun", "AZ,EL", "The sun's azimuth and elevation, as yaw and pitch",
     [](Recipe& recipe, Text text) { recipe.style.sun = parseSkyPlace(text); },
     [](const Recipe& recipe) {
         return Json(fmt::format("{},{}", recipe.style.sun.azimuth, recipe.style.sun.elevation));
     }},
    {SettingGroup::look, "--line-width", "lineWidth", "PIXELS", "The width of a plain line",
     [](Recipe& recipe, Text text) { recipe.style.lineWidth = parseScale(text); },
     [](const Recipe& recipe) { return orNull(recipe.style.lineWidth, tidyFloat); }},
    {SettingGroup::look, "--widths", "widths", "UNIT", "What the system's widths count: auto, pixels or steps",
     [](Recipe& recipe, Text text) { recipe.style.widthUnit = parseWidthUnit(text); },
     [](const Recipe& recipe) { return Json(widthUnitName(recipe.style.widthUnit)); }},
    {SettingGroup::look, "--stem-scale", "stemScale", "FACTOR", "Multiplies the widths that the system sets",
     [](Recipe& recipe, Text text) { recipe.style.stemScale = parseScale(text); },
     [](const Recipe& recipe) { return Json(tidyFloat(recipe.style.stemScale)); }},
    {SettingGroup::look, "--pixel-scale", "pixelScale", "FACTOR", "Multiplies every size in pixels, for prints",
     [](Recipe& recipe, Text text) { recipe.style.pixelScale = parseScale(text); },
     [](const Recipe& recipe) { return Json(tidyFloat(recipe.style.pixelScale)); }},
    {SettingGroup::look, "--trace", "trace", "SHARE", "Draws only the first part of the shapes, from 0 to 1",
     [](Recipe& recipe, Text text) { recipe.style.trace = parseNumberWithin(text, 0, 1); },
     [](const Recipe& recipe) { return Json(recipe.style.trace); }},
};

/// Hands the value of `key`, if there is one, to `use`, and names the key in any failure.
template <typename Use>
void withValue(const Json& object, Text key, Use use) {
    const auto found = object.find(key);
    if (found == object.end() || found->is_null()) return;
    try {
        use(*found);
    } catch (const Error& error) {
        throw Error(fmt::format("\"{}\": {}", key, error.what()));
    } catch (const Json::type_error&) {
        throw Error(fmt::format("\"{}\" holds the wrong kind of value", key));
    }
}

std::string valueText(const Json& value) {
    return value.is_number() ? value.dump() : value.get<std::string>();
}

Palette paletteFromJson(const Json& colors) {
    Palette palette;
    if (!colors.is_array() || colors.size() != palette.size()) throw Error("expected 256 colours");
    for (std::size_t pen = 0; pen < palette.size(); ++pen) {
        const std::optional<Color> color = parseColor(colors[pen].get<std::string>());
        if (!color) throw Error("expected colours as #rrggbb");
        palette[pen] = *color;
    }
    return palette;
}

/// A palette that is not built in travels as its colours, since its file may be gone.
void addPalette(const Style& style, Json& object) {
    if (!style.palette) return;
    object["palette"] = style.paletteName;
    if (style.palette == namedPalette(style.paletteName)) return;
    for (const Color color : *style.palette) object["paletteColors"].push_back(formatColor(color));
}

void applyPalette(const Json& object, Style& style) {
    withValue(object, "palette", [&](const Json& name) {
        style.paletteName = name.get<std::string>();
        style.palette = namedPalette(style.paletteName);
        if (!style.palette && !object.contains("paletteColors")) throw Error("no palette has that name");
    });
    withValue(object, "paletteColors", [&](const Json& colors) { style.palette = paletteFromJson(colors); });
}

void addGroup(SettingGroup group, const Recipe& recipe, Json& object) {
    for (const Setting& setting : settingTable) {
        if (setting.group != group || setting.key.empty()) continue;
        if (Json value = setting.get(recipe); !value.is_null()) object[setting.key] = std::move(value);
    }
}

}  // namespace

std::span<const Setting> allSettings() {
    return settingTable;
}

Json settingsToJson(const Recipe& recipe) {
    Json object = Json::object();
    addGroup(SettingGroup::look, recipe, object);
    addPalette(recipe.style, object);
    addGroup(SettingGroup::system, recipe, object);
    addGroup(SettingGroup::view, recipe, object);
    for (const auto& [name, value] : recipe.options.overrides.constants) object["constants"][name] = value;
    return object;
}

void applySettings(const Json& object, Recipe& recipe) {
    if (!object.is_object()) throw Error("expected a JSON object");
    for (const Setting& setting : settingTable) {
        if (setting.key.empty()) continue;
        withValue(object, setting.key, [&](const Json& value) { setting.set(recipe, valueText(value)); });
    }
    withValue(object, "constants", [&](const Json& constants) {
        for (const auto& [name, value] : constants.get_ref<const Json::object_t&>()) {
            recipe.options.overrides.constants[name] = parseNumber(valueText(value));
        }
    });
    applyPalette(object, recipe.style);
}

}  // namespace linden
