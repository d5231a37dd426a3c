#include "notation/textbook/view_file.h"

#include <fmt/format.h>

#include <cmath>

#include "notation/textbook/comments.h"

namespace linden {
namespace {

constexpr double firstRampPen = 16;

/// The lines of a view file, each `name: value`. Most concern cpfg's own camera and lights, and are passed
/// over.
class ViewLines {
public:
    explicit ViewLines(const std::string& file) : text_(file) { blankTextbookComments(text_); }

    /// Of the last line of that name.
    std::optional<Stretch> value(Stretch name) const {
        std::optional<Stretch> found;
        for (Stretch line : text_.lines()) {
            if (takeKeyword(line, name) && take(line, U":")) found = line;
        }
        return found;
    }

    std::optional<double> number(Stretch name) const {
        std::optional<Stretch> rest = value(name);
        return rest ? std::optional(takeValue(*rest, name)) : std::nullopt;
    }

    double takeValue(Stretch& rest, Stretch name) const {
        const std::optional<double> found = takeNumber(rest);
        if (!found || !std::isfinite(*found)) fail(rest, fmt::format("{} needs a number", quote(name)));
        take(rest, U",");
        return *found;
    }

    /// A Place would point into the wrong file.
    [[noreturn]] void fail(Stretch where, const std::string& message) const {
        throw Error(fmt::format("on line {} of the .v file, {}", text_.placeOf(where).line, message));
    }

private:
    Text text_;
};

void readViewWidths(const ViewLines& view, Grammar& grammar, TextbookSettings& settings) {
    grammar.turtle.startWidth = view.number(U"initial line width").value_or(1);
    settings.widthIncrement = view.number(U"line width increment");
    Stretch width = view.value(U"initial line width").value_or(U"");
    takeNumber(width);
    if (take(width, U"p")) grammar.appearance.widthUnit = WidthUnit::pixels;
    if (isKeyword(view.value(U"line style").value_or(U""), U"cylinder"))
        grammar.appearance.widthUnit = WidthUnit::steps;
}

void readViewTropism(const ViewLines& view, TurtleSetup& turtle) {
    constexpr Stretch name = U"tropism direction";
    std::optional<Stretch> direction = view.value(name);
    Tropism tropism{.elasticity = view.number(U"initial elasticity").value_or(0)};
    if (!direction || tropism.elasticity == 0) return;
    for (int axis = 0; axis < 3; ++axis) tropism.direction[axis] = view.takeValue(*direction, name);
    turtle.tropism = tropism;
}

}  // namespace

bool readViewFile(GrammarBuilder& builder, TextbookSettings& settings) {
    const ViewLines view(builder.options().viewFile);
    TurtleSetup& turtle = builder.grammar.turtle;
    readViewWidths(view, builder.grammar, settings);
    readViewTropism(view, turtle);
    // A model that starts at the bottom of its colour map has a few separate colours there, and no ramp.
    settings.distinctPens = view.number(U"initial color").value_or(firstRampPen) < firstRampPen;
    const std::optional<double> factor = view.number(U"angle factor");
    if (factor && *factor < 1) view.fail(*view.value(U"angle factor"), "the angle factor must be at least 1");
    const std::optional<double> angle = view.number(U"angle increment");
    if (factor) turtle.angle = 360 / *factor;
    if (angle) turtle.angle = *angle;
    return factor || angle;
}

}  // namespace linden
