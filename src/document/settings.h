#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "document/recipe.h"

namespace linden {

enum class SettingGroup : std::uint8_t { system, view, look };

/// One choice within a recipe. The command line, a PNG and the gallery's index all read it through this.
struct Setting {
    SettingGroup group;
    /// As the command line has it: `-n,--order`.
    std::string_view option;
    /// In JSON. Empty if JSON holds it in another form.
    std::string_view key;
    /// What the help calls its value.
    std::string_view valueName;
    std::string_view help;
    /// Throws Error.
    void (*set)(Recipe& recipe, std::string_view text);
    /// Null if the recipe leaves it open.
    nlohmann::json (*get)(const Recipe& recipe);
};

std::span<const Setting> allSettings();

/// A JSON object of all that the recipe sets, but for its name, text and notation.
nlohmann::json settingsToJson(const Recipe& recipe);
/// Changes what the object mentions, and passes over unknown keys. Opens no file. Throws Error.
void applySettings(const nlohmann::json& object, Recipe& recipe);

}  // namespace linden
