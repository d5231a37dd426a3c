#include "notation/textbook/commands.h"

#include "notation/textbook/organs.h"

#include <algorithm>
#include <array>

namespace linden {
namespace {

constexpr double thinning = 0.7;

Command widthCommand(std::int8_t sign, bool hasParameter, const TextbookSettings& settings) {
    if (hasParameter) return {Action::setWidth};
    if (settings.widthIncrement) return {Action::addWidth, *settings.widthIncrement, sign};
    return {Action::scaleWidth, sign < 0 ? thinning : 1 / thinning};
}

/// One colour for each step away from pen 0, in either direction. Past the last, the last third goes to and
/// fro.
Palette steppedPalette(std::initializer_list<std::uint32_t> steps) {
    const int last = static_cast<int>(steps.size()) - 1;
    const int swing = last / 3;
    Palette palette;
    for (int pen = 0; pen < 256; ++pen) {
        const int distance = std::min(pen, 256 - pen);
        const int step =
            distance <= last ? distance : last - swing + std::abs((distance - last) % (2 * swing) - swing);
        palette[pen] = Color::fromHex(steps.begin()[step]);
    }
    return palette;
}

Appearance plantAppearance() {
    return {steppedPalette({0x8d5f3a, 0x906339, 0x926939, 0x92713a, 0x8e7a3a, 0x86843b, 0x7b8e3c, 0x6e983e,
                            0x61a341, 0x56ad45, 0x4fb84b, 0x5fc250, 0x74cb55}),
            steppedPalette({0x3f9d45, 0x3a9742, 0x358f3f, 0x2f873c, 0x338d3d, 0x38953f, 0x3f9d41, 0x47a543,
                            0x50ad45, 0x5bb548, 0x68bd4b, 0x77c44f, 0x88cb54}),
            steppedPalette({0xff9ec0, 0xffb8d2, 0xffd166, 0xfff1dc, 0xff7f9e, 0xffc1d6, 0xffd98a})};
}

/// Low pens differ clearly from one another; the rest go once around the hues.
Appearance numberedAppearance() {
    constexpr std::array<std::uint32_t, 8> lowPens = {0xb08a5e, 0x5fcf5a, 0xff5c6c, 0xffd84d,
                                                      0x4da6ff, 0xc47bff, 0x3fe0d0, 0xfff6e0};
    Palette palette = *namedPalette("rainbow");
    std::transform(lowPens.begin(), lowPens.end(), palette.begin(), Color::fromHex);
    return {palette, palette, palette};
}

void copyPalettes(const Appearance& from, Appearance& to) {
    to.strokes = from.strokes;
    to.fills = from.fills;
    to.dots = from.dots;
}

}  // namespace

Command textbookCommand(Stretch name, bool hasParameter, const TextbookSettings& settings) {
    if (name == U"@O" || name == U"@o" || name == U"@c") return {Action::dot, 2};
    if (const Organ* organ = organAt(name))
        return {.action = Action::surface, .index = static_cast<std::uint16_t>(organ - builtInOrgans().data())};
    if (name == U"@v") return {Action::level};
    if (name.size() == 2 && name[0] == 'F' && (isSmallLetter(name[1]) || isDigit(name[1])))
        return {Action::draw};
    if (name.size() != 1) return {};
    const auto rotation = [&](Action action, std::int8_t sign) {
        return Command{.action = action, .sign = sign, .inTurns = !hasParameter};
    };
    switch (name.front()) {
        case 'F': return {Action::draw};
        case 'G': return {.action = Action::draw, .outlines = false};
        case 'f': return {Action::move};
        case 'g': return {.action = Action::move, .outlines = false};
        case '+': return rotation(Action::turn, 1);
        case '-':
            return settings.rightAngle ? Command{Action::turn, *settings.rightAngle, -1}
                                       : rotation(Action::turn, -1);
        case '>':
        case '<':
            if (!settings.lengthFactor) return {};
            return {.action = Action::scale, .amount = *settings.lengthFactor, .inverse = name.front() == '<'};
        case '&': return rotation(Action::pitch, 1);
        case '^': return rotation(Action::pitch, -1);
        case '\\': return rotation(Action::roll, 1);
        case '/': return rotation(Action::roll, -1);
        case '|': return {Action::turnAround};
        case '$': return {Action::level};
        case '[': return {Action::push};
        case ']': return {Action::pop};
        case '{': return {Action::openPolygon};
        case '}': return {Action::closePolygon};
        case '.': return {Action::corner};
        case '%': return {Action::cut};
        case '!': return widthCommand(-1, hasParameter, settings);
        case '#': return widthCommand(1, hasParameter, settings);
        case '\'':
        case ';': return {hasParameter ? Action::setPen : Action::shiftPen};
        case ',': return hasParameter ? Command{Action::setPen} : Command{Action::shiftPen, 1, -1};
        default: return {};
    }
}

void usePlantPalettes(Appearance& appearance) {
    static const Appearance plant = plantAppearance();
    copyPalettes(plant, appearance);
}

void paintPen(Appearance& appearance, int pen, Color color) {
    appearance.strokes[pen] = appearance.fills[pen] = appearance.dots[pen] = color;
    appearance.namesColors = true;
}

void chooseTextbookPalettes(Grammar& grammar, const TextbookSettings& settings) {
    static const Appearance numbered = numberedAppearance();
    const bool setsPens =
        std::any_of(grammar.symbols.begin(), grammar.symbols.end(),
                    [](const SymbolInfo& symbol) { return symbol.command.action == Action::setPen; });
    if (setsPens || settings.distinctPens) return copyPalettes(numbered, grammar.appearance);
    usePlantPalettes(grammar.appearance);
}

}  // namespace linden
