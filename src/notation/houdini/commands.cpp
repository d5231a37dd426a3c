#include "notation/houdini/commands.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/glm.hpp>
#include <numbers>

namespace linden {
namespace {

struct OrganPen {
    int number = 0;
    std::uint32_t color = 0;
};

/// Far from pen 0, where `'` starts, and below those that `a("Cd", …)` takes.
constexpr OrganPen leafPen{100, 0x4fae4a};
constexpr OrganPen petalPen{101, 0xffc4dc};
constexpr OrganPen pollenPen{102, 0xffd166};
constexpr OrganPen fruitPen{103, 0xe8442e};

/// One step long, from its stalk along +x.
std::vector<glm::dvec2> leafOutline() {
    return {{0, 0}, {0.12, -0.14}, {0.32, -0.23}, {0.55, -0.21}, {0.78, -0.12},
            {1, 0}, {0.78, 0.12},  {0.55, 0.21},  {0.32, 0.23},  {0.12, 0.14}};
}

/// Five round petals, one step across in all.
std::vector<glm::dvec2> blossomOutline() {
    constexpr std::pair<double, double> petal[] = {{-36, 0.16}, {-30, 0.33}, {-21, 0.44}, {-8, 0.5},
                                                   {8, 0.5},    {21, 0.44},  {30, 0.33}};
    std::vector<glm::dvec2> outline;
    for (int index = 0; index < 5; ++index) {
        for (const auto& [degrees, radius] : petal) {
            const double angle = glm::radians(72.0 * index + degrees);
            outline.emplace_back(radius * std::cos(angle), radius * std::sin(angle));
        }
    }
    return outline;
}

/// Writes interpretations out of commands that no text can name.
class HoudiniInterpreter {
public:
    HoudiniInterpreter(GrammarBuilder& builder, const HoudiniSettings& settings, bool colored)
        : builder_(builder), grammar_(builder.grammar), settings_(settings), colored_(colored) {}

    void run() {
        const auto uses = [&](Action action) {
            return std::any_of(grammar_.symbols.begin(), grammar_.symbols.end(),
                               [&](const SymbolInfo& symbol) { return symbol.command.action == action; });
        };
        spatial_ = uses(Action::pitch) || uses(Action::roll);
        // While the step is never scaled, a length is a number of steps, and such a system can be shared.
        const bool scales = uses(Action::scale);
        for (std::size_t index = 0, count = grammar_.symbols.size(); index < count; ++index) {
            SymbolInfo& symbol = grammar_.symbols[index];
            const bool strides = symbol.command.action == Action::draw || symbol.command.action == Action::move;
            symbol.command.absolute = strides && scales && symbol.arity > 0;
            if (symbol.text.size() == 1) interpret(SymbolInfo(symbol));
            if (body_.symbols.empty()) continue;
            grammar_.interpretations.rules.push_back(
                {.predecessor = static_cast<Symbol>(index), .successor = std::exchange(body_, {})});
        }
    }

private:
    static Expression number(double value) { return Expression::constant(value); }

    /// `symbol` is a copy, since the list grows meanwhile.
    void interpret(const SymbolInfo& symbol) {
        const Expression first = Expression::parameter(0);
        const char name = symbol.text.front();
        const bool half = name == 'H' || name == 'h';
        if (symbol.command.action == Action::draw || symbol.command.action == Action::move) {
            if (symbol.arity > 1) add({Action::setWidth}, Expression::parameter(1));
            if (symbol.arity > (half ? 0 : 1))
                add(symbol.command, Expression::binary(Operation::multiply, first, number(half ? 0.5 : 1)));
        } else if (name == '?' && symbol.arity > 0) {
            add({Action::scaleWidth}, Expression::binary(Operation::divide, number(1), first));
        } else if (name == '~') {
            addRandomTurns(symbol.arity > 0 ? first : number(180));
        } else if (name == 'J' || name == 'K' || name == 'M') {
            add({Action::push});
            if (symbol.arity > 0) add({Action::setStep}, first);
            if (symbol.arity == 0) add({Action::scale}, number(settings_.stepSize));
            addOrgan(name);
            add({Action::pop});
        }
    }

    /// The turtle's own generator goes back at each `]`, which would make sister branches alike.
    void addRandomTurns(const Expression& most) {
        std::uint32_t salt = 0;
        for (const Action action : {Action::pitch, Action::roll, Action::turn}) {
            const Expression share =
                Expression::binary(Operation::subtract, Expression::random(number(2), salt++), number(1));
            add({action}, Expression::binary(Operation::multiply, share, most));
        }
    }

    void addOrgan(char name) {
        if (!colored_) choosePen(name == 'J' ? leafPen : name == 'K' ? petalPen : fruitPen);
        if (name == 'J') return addPolygon(leafOutline());
        if (name == 'M') return add({Action::dot}, number(0.6));
        add({Action::push});
        // In space, a blossom faces the way its stalk points.
        if (spatial_) add({Action::pitch}, number(90));
        addPolygon(blossomOutline());
        add({Action::pop});
        choosePen(pollenPen);
        add({Action::dot}, number(0.22));
    }

    void choosePen(OrganPen pen) {
        Appearance& appearance = grammar_.appearance;
        appearance.fills[pen.number] = appearance.dots[pen.number] = Color::fromHex(pen.color);
        appearance.namesColors = true;
        add({Action::setPen}, number(pen.number));
    }

    void addPolygon(const std::vector<glm::dvec2>& outline) {
        glm::dvec2 place{0};
        double heading = 0;
        for (const glm::dvec2& corner : outline) {
            if (corner != place) {
                const glm::dvec2 way = corner - std::exchange(place, corner);
                const double next = glm::degrees(std::atan2(way.y, way.x));
                add({Action::turn}, number(next - std::exchange(heading, next)));
                add({Action::move}, number(glm::length(way)));
            }
            if (&corner == outline.data()) add({Action::openPolygon});
        }
        add({Action::closePolygon});
    }

    void add(Command command, std::optional<Expression> amount = {}) {
        command.amount = 1;
        const std::string name = fmt::format("<{}{}{}>", static_cast<int>(command.action),
                                             command.absolute ? "a" : "", command.outlines ? "" : "g");
        body_.symbols.push_back(builder_.symbol(name, command, amount ? 1 : 0));
        body_.sources.emplace_back();
        if (amount) body_.arguments.push_back(std::move(*amount));
    }

    GrammarBuilder& builder_;
    Grammar& grammar_;
    const HoudiniSettings& settings_;
    bool colored_;
    bool spatial_ = false;
    Successor body_;
};

}  // namespace

Command houdiniCommand(char32_t symbol, std::size_t arity, const HoudiniSettings& settings) {
    const auto rotation = [&](Action action, std::int8_t sign) {
        return Command{.action = action, .sign = sign, .inTurns = arity == 0};
    };
    switch (symbol) {
        case 'F': return {Action::draw, settings.stepSize};
        case 'H': return {Action::draw, settings.stepSize / 2};
        case 'G': return {.action = Action::draw, .amount = settings.stepSize, .outlines = false};
        case 'f': return {Action::move, settings.stepSize};
        case 'h': return {Action::move, settings.stepSize / 2};
        case '+': return rotation(Action::turn, -1);
        case '-': return rotation(Action::turn, 1);
        case '&': return rotation(Action::pitch, -1);
        case '^': return rotation(Action::pitch, 1);
        case '\\': return rotation(Action::roll, 1);
        case '/': return rotation(Action::roll, -1);
        case '|': return {Action::turnAround};
        case '*': return {Action::roll, 180};
        case '$': return {arity >= 3 ? Action::aim : Action::level};
        case 'T':
            return arity > 0 || settings.gravity != 0 ? Command{Action::bend, settings.gravity} : Command{};
        case '"': return {Action::scale, settings.stepSizeScale};
        case '_': return {.action = Action::scale, .amount = settings.stepSizeScale, .inverse = true};
        case ';': return {Action::scaleAngle, settings.angleScale};
        case '@': return {.action = Action::scaleAngle, .amount = settings.angleScale, .inverse = true};
        case '!': return {Action::scaleWidth, settings.thicknessScale};
        case '?': return {Action::scaleWidth, settings.thicknessScale == 0 ? 0 : 1 / settings.thicknessScale};
        case '\'':
        case '#': return {Action::shiftPen};
        case '%': return {Action::cut};
        case '[': return {Action::push};
        case ']': return {Action::pop};
        case '{': return {Action::openPolygon};
        case '}': return {Action::closePolygon};
        case '.': return {Action::corner};
        default: return {};
    }
}

void interpretHoudiniSymbols(GrammarBuilder& builder, const HoudiniSettings& settings, bool colored) {
    HoudiniInterpreter(builder, settings, colored).run();
}

}  // namespace linden
