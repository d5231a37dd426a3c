#pragma once

#include <map>

#include "notation/text.h"

namespace linden {

/// A script taken apart, with nothing yet read. Where a part is given twice, the last one counts.
struct ScriptSections {
    std::optional<Stretch> axiom;
    /// Each key is the predecessor as it stands in the text.
    std::vector<std::pair<Stretch, Stretch>> rules;
    /// By name, without the dot.
    std::map<Stretch, Stretch> variables;
    /// By keyword, in lower case.
    std::map<std::string, Stretch> settings;
};

/// `text` has had its comments blanked.
ScriptSections splitScript(const Text& text);

/// `axiom`, `rules` or a setting's name.
bool isScriptKeyword(Stretch word);

}  // namespace linden
