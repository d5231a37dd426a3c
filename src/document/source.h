#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "document/recipe.h"
#include "notation/encoding.h"

namespace linden {

/// A text of one or more systems, and where it came from.
struct Source {
    /// For messages and titles.
    std::string label;
    /// Set only for a text file, which can be saved and watched.
    std::optional<std::filesystem::path> path;
    std::string text;
    Encoding encoding;
    Notation notation = Notation::textbook;
    /// Never empty. Nameless entries are named after the source.
    std::vector<Entry> entries;
    /// The settings that came with the text: a PNG's, the gallery's, or a cpfg model's.
    Recipe settings;
    /// Those of them that a file asks for itself, and that nobody chose.
    Recipe ownSettings;
    /// It came from a PNG.
    bool isScene = false;

    /// The entry of that name, or with no name the first that can be read. Throws Error.
    const Entry& entry(std::string_view name = {}) const;
    /// `settings` with the entry's name, text and first line.
    Recipe recipe(const Entry& entry) const;
};

/// Opens a path (text, or a PNG that carries a recipe, or the folder of a cpfg model), `-` for standard input,
/// a gallery name or a formula. Throws Error.
Source openSource(const std::string& name, std::optional<Notation> notation = {});

/// The same for bytes already in memory. `label` names the source, and its extension breaks ties of notation.
Source sourceOfBytes(const std::string& label, std::string_view bytes, std::optional<Notation> notation = {});

/// The source of one system, such as the gallery's, with the recipe as its settings.
Source sourceOfRecipe(const std::string& label, const Recipe& recipe);

}  // namespace linden
