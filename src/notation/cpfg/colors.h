#pragma once

#include <map>
#include <optional>
#include <vector>

#include "notation/grammar_builder.h"

namespace linden::cpfg {

/// A model's colour maps or materials, as pens.
class Colors {
public:
    Colors() = default;
    /// A file that cannot be read is a warning.
    explicit Colors(GrammarBuilder& builder);

    bool hasMap() const { return !colors_.empty() && !hasMaterials_; }

    /// For a surface that has a colour of its own, which counts only in a colour map. One of a further map
    /// takes over a high pen, for fills only.
    std::optional<std::uint8_t> penFor(int index);

    /// Sets the grammar's palettes and background, once its symbols are all there.
    void paint(Grammar& grammar) const;

private:
    void readMap(const std::string& name, std::size_t first, GrammarBuilder& builder);
    void readMaterials(const std::string& name, GrammarBuilder& builder);

    std::map<std::size_t, Color> colors_;
    std::optional<Color> background_;
    bool hasMaterials_ = false;
    /// Their pens count down from 255.
    std::vector<std::size_t> further_;
};

}  // namespace linden::cpfg
