#pragma once

#include <map>
#include <optional>

#include "notation/cpfg/colors.h"
#include "notation/cpfg/macros.h"
#include "notation/cpfg/shape_files.h"

namespace linden::cpfg {

/// What a model's view file says, and its colours. Whatever is wrong with them, or with a file that they name,
/// is a warning, and the rest is still read.
class View {
public:
    /// cpfg's defaults.
    View() = default;
    /// Also sets the builder's turtle, appearance, functions and curves.
    explicit View(GrammarBuilder& builder);

    bool hasSurface(char32_t name) const { return surfaces_.contains(name); }
    /// Reads its file when it is first wanted. The command is none if there is no such surface.
    Command surfaceCommand(char32_t name);

    Modelling modelling;
    double widthIncrement = 0;
    double colorIncrement = 1;
    double scaleMultiplier = 1;
    bool hasAngle = false;
    /// The names of the functions in a set.
    Macros macros;
    Colors colors;

private:
    friend class ViewLines;

    struct NamedSurface {
        SurfaceFile file;
        std::optional<Command> command;
    };

    GrammarBuilder* builder_ = nullptr;
    std::map<char32_t, NamedSurface> surfaces_;
};

}  // namespace linden::cpfg
