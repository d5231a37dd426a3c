#include "notation/fractint/fractint.h"

#include <fmt/format.h>

#include <cmath>

#include "notation/fractint/arc_entry.h"
#include "notation/fractint/entries.h"

namespace linden {
namespace {

/// Cuts an entry's strings into commands, once, so that they become ordinary rules.
class FractintCompiler {
public:
    FractintCompiler(const FractintBody& body, const CharacterSystem& system, const Text& text,
                     GrammarBuilder& builder)
        : body_(body), system_(system), text_(text), builder_(builder) {}

    void run() {
        builder_.setAxiom(compile(system_.axiom, system_.axiomSources, body_.axiom.where));
        for (const auto& [character, rule] : body_.rules) {
            std::string_view spelled(&character, 1);
            const Symbol predecessor = takeSymbol(spelled, rule.where);
            const auto& options = system_.rules[static_cast<unsigned char>(character)];
            for (const CharacterOption& option : options) {
                Rule& added =
                    builder_.addRule(predecessor, compile(option.successor, option.sources, rule.where),
                                     rule.where.substr(0, 1));
                if (options.size() > 1) added.weight = Expression::constant(option.weight);
            }
        }
    }

private:
    Symbol takeSymbol(std::string_view& string, Stretch where) {
        auto [command, length, hasNumber] = readFractintCommand(string, body_.dialect);
        if (!std::isfinite(command.amount)) text_.fail(where, "a number in this statement is too large");
        if (command.action == Action::seedRandom) command.amount = maskSeed(command.amount, system_.seedMask);
        const std::size_t code = static_cast<unsigned char>(string.front());
        const std::string name = code < CharacterSystem::firstWide
                                     ? std::string(string.substr(0, length))
                                     : system_.wideCharacters[code - CharacterSystem::firstWide];
        string.remove_prefix(length);
        return builder_.symbol(name, command);
    }

    Successor compile(std::string_view string, std::vector<TextRange> sources, Stretch where) {
        const std::string paired =
            body_.dialect == Dialect::regular ? pairBrackets(string, sources, where) : std::string(string);
        const std::size_t end = sources.empty() ? 0 : sources.back().end;
        sources.resize(paired.size(), {end, end});
        Successor successor;
        for (std::string_view rest = paired; !rest.empty();) {
            const std::size_t begin = sources[paired.size() - rest.size()].begin;
            successor.symbols.push_back(takeSymbol(rest, where));
            successor.sources.push_back({begin, sources[paired.size() - rest.size() - 1].end});
        }
        return successor;
    }

    /// Fractint's brackets never pair across rules.
    std::string pairBrackets(std::string_view string, std::span<const TextRange> sources, Stretch where) {
        std::size_t open = 0;
        for (std::size_t index = 0; index < string.size(); ++index) {
            if (string[index] == '[') ++open;
            if (string[index] != ']') continue;
            if (open-- > 0) continue;
            builder_.warn(where, "a ] has no partner, so this statement ends there, as in Fractint",
                          {{"Remove this bracket", {{sources[index].begin, sources[index].end, ""}}}});
            return std::string(string.substr(0, index));
        }
        const std::string closing(open, ']');
        if (open > 0) {
            builder_.warn(where, "a [ has no partner, so it is closed at the end of this statement",
                          {{"Close this bracket", {{sources.back().end, sources.back().end, closing}}}});
        }
        return std::string(string) + closing;
    }

    const FractintBody& body_;
    const CharacterSystem& system_;
    const Text& text_;
    GrammarBuilder& builder_;
};

void requireAngleIfUsed(const FractintBody& body, const Text& text, const GrammarBuilder& builder) {
    if (body.hasAngle || builder.options().overrides.angle) return;
    for (const SymbolInfo& symbol : builder.grammar.symbols) {
        // An entry rewritten as text lists `=I` even where its `=` and `I` never meet.
        const bool aligns = symbol.command.action == Action::alignMain && !builder.grammar.characters;
        if (!symbol.command.inTurns && !aligns) continue;
        std::vector<Cure> cures;
        const Stretch statements = text.all().substr(body.header.size() + 1);
        for (const int turns : {4, 6, 8})
            cures.push_back({fmt::format("{}°", 360 / turns),
                             {addingToEntry(text, statements, fmt::format("Angle {}", turns))}});
        text.fail(body.header,
                  fmt::format("this entry uses '{}', so it needs an Angle: the number of turns in a circle",
                              symbol.text),
                  cures);
    }
}

/// `|` and `=I` depend on the allowed headings, so an angle of the user's that divides the circle keeps them.
void adoptUsersAngle(GrammarBuilder& builder, Stretch where) {
    const double angle = builder.options().overrides.angle.value_or(0);
    const double parts = angle > 0 ? std::round(360 / angle) : 0;
    if (parts >= 1 && parts <= 360 && 360 / parts == angle) builder.divideCircle(parts, where);
}

}  // namespace

void readFractint(Text& text, GrammarBuilder& builder) {
    text.blankSemicolonComments();
    Grammar& grammar = builder.grammar;
    grammar.turtle = {.angle = 90, .divisions = 4, .startPen = 15, .pens = {1, 255}};
    static const Palette vga = *namedPalette("vga");
    grammar.appearance = {vga, vga, vga};

    const FractintBody body = readFractintBody(text, builder);
    CharacterSystem system = gatherCharacters(body, text);
    if (body.dialect == Dialect::arc) system.seedMask = seedMaskFor(system, builder.options().overrides);
    if (body.dialect == Dialect::arc && needsCharacters(system)) {
        adoptCharacters(std::move(system), builder);
    } else {
        FractintCompiler(body, system, text, builder).run();
    }
    requireAngleIfUsed(body, text, builder);
    adoptUsersAngle(builder, body.header);
}

}  // namespace linden
