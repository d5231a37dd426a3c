#include "notation/fractint/arc_entry.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace linden {
namespace {

/// Takes `,3,1F,G` apart.
std::vector<CharacterOption> readOptions(const FractintString& rule, const Text& text) {
    std::string_view rest = rule.characters;
    std::vector<CharacterOption> options;
    double total = 0;
    while (rest.size() > 1 && rest[0] == ',' && isDigit(rest[1])) {
        double weight = 0;
        for (rest.remove_prefix(1); !rest.empty() && isDigit(rest[0]); rest.remove_prefix(1))
            weight = weight * 10 + (rest[0] - '0');
        options.push_back({{}, weight});
        total += weight;
    }
    if (options.empty())
        text.fail(rule.where, "a rule with options gives their weights first, as in F=,3,1FF,G");
    const auto given = static_cast<std::size_t>(std::count(rest.begin(), rest.end(), ',')) + 1;
    if (given != options.size()) {
        text.fail(rule.where,
                  fmt::format("each option needs one weight, but this rule has {} and {}",
                              fmt::format("{} option{}", given, given == 1 ? "" : "s"),
                              fmt::format("{} weight{}", options.size(), options.size() == 1 ? "" : "s")));
    }
    if (total == 0 || !std::isfinite(total))
        text.fail(rule.where, "the weights of this rule must add up to a number above 0");
    for (CharacterOption& option : options) {
        option.successor = rest.substr(0, rest.find(','));
        const auto first = rule.sources.end() - static_cast<std::ptrdiff_t>(rest.size());
        option.sources.assign(first, first + static_cast<std::ptrdiff_t>(option.successor.size()));
        rest.remove_prefix(std::min(rest.size(), option.successor.size() + 1));
    }
    std::erase_if(options, [](const CharacterOption& option) { return option.weight == 0; });
    return options;
}

std::vector<std::string_view> cutIntoCommands(std::string_view text) {
    std::vector<std::string_view> commands;
    while (!text.empty()) {
        commands.push_back(text.substr(0, readFractintCommand(text, Dialect::arc).length));
        text.remove_prefix(commands.back().size());
    }
    return commands;
}

}  // namespace

CharacterSystem gatherCharacters(const FractintBody& body, const Text& text) {
    CharacterSystem system{.axiom = body.axiom.characters,
                           .axiomSources = body.axiom.sources,
                           .wideCharacters = body.wideCharacters};
    for (const auto& [symbol, rule] : body.rules) {
        const bool hasOptions = body.dialect == Dialect::arc && rule.characters.starts_with(',');
        std::vector<CharacterOption>& options = system.rules[static_cast<unsigned char>(symbol)];
        options = hasOptions ? readOptions(rule, text)
                             : std::vector<CharacterOption>{{rule.characters, 1, rule.sources}};
        for (CharacterOption& option : options) option.source = text.rangeOf(rule.where.substr(0, 1));
    }
    return system;
}

std::vector<std::string_view> stringsOf(const CharacterSystem& system) {
    std::vector<std::string_view> strings{system.axiom};
    for (const auto& options : system.rules) {
        for (const CharacterOption& option : options) strings.emplace_back(option.successor);
    }
    return strings;
}

bool needsCharacters(const CharacterSystem& system) {
    const auto hasRule = [&](char symbol) { return !system.rules[static_cast<unsigned char>(symbol)].empty(); };
    // Rewriting can only ever put one of `heads` next to one of `tails`.
    std::set<char> heads;
    std::set<std::string_view> tails;
    for (const std::string_view string : stringsOf(system)) {
        if (string.find_first_of(stringInstructions) != nowhere || string.find_first_of("`%") != nowhere)
            return true;
        const bool isAxiom = string.data() == system.axiom.data();
        const std::vector<std::string_view> commands = cutIntoCommands(string);
        for (std::size_t index = 0; index < commands.size(); ++index) {
            const std::string_view command = commands[index];
            if (command.size() > 1 && std::any_of(command.begin(), command.end(), hasRule)) return true;
            if (index == 0 ? !isAxiom : hasRule(commands[index - 1].front())) heads.insert(command.front());
            if (index + 1 == commands.size() ? !isAxiom : hasRule(commands[index + 1].front()))
                tails.insert(command);
        }
    }
    for (const std::string_view tail : tails) {
        for (const char head : heads) {
            if (readFractintCommand(std::string(tail) + head, Dialect::arc).length > tail.size()) return true;
        }
    }
    return false;
}

std::uint64_t seedMaskFor(const CharacterSystem& system, const Overrides& overrides) {
    if (!overrides.seed) return 0;
    for (const std::string_view string : stringsOf(system)) {
        for (const std::string_view spelled : cutIntoCommands(string)) {
            const Command command = readFractintCommand(spelled, Dialect::arc).command;
            if (command.action == Action::seedRandom)
                return *overrides.seed ^ static_cast<std::uint64_t>(command.amount);
        }
    }
    return *overrides.seed;
}

void adoptCharacters(CharacterSystem system, GrammarBuilder& builder) {
    std::set<char> alphabet{'0'};
    for (const std::string_view string : stringsOf(system)) alphabet.insert(string.begin(), string.end());
    system.symbolOfForm.assign(commandForms, builder.symbol("", {}));
    for (const std::string& spelling : arcCommandSpellings()) {
        if (!std::all_of(spelling.begin(), spelling.end(), [&](char c) { return alphabet.contains(c); }))
            continue;
        auto [command, length, hasNumber] = readFractintCommand(spelling, Dialect::arc);
        command.amount = 1;
        system.symbolOfForm[commandForm(command)] = builder.symbol(spelling, command, hasNumber ? 1 : 0);
    }
    builder.grammar.characters = std::move(system);
}

}  // namespace linden
