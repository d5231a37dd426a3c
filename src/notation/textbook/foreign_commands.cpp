#include "notation/textbook/foreign_commands.h"

#include <fmt/format.h>

namespace linden {
namespace {

constexpr std::pair<std::string_view, std::string_view> foreignCommands[] = {
    {"\"", "it scales the step in Houdini and Lparser"},
    {"~",
     "it turns at random in Houdini and Lparser; here it starts ~leaf, ~blade, ~heart, ~petal, ~cup or ~bell"},
    {"_", "it scales the step in Houdini, and sets the width in L-Py"},
    {"?", "it scales the width in Houdini and Lparser"},
    {"@", "it scales the step in Fractint, and starts a longer command in cpfg"},
    {">", "a line 'length factor: 0.7' makes it scale the step"},
    {"<", "a line 'length factor: 0.7' makes it scale the step"},
    {"C", "it chooses a colour in Fractint and on some web pages, as ;(1) does here"},
};

class ForeignCommands {
public:
    explicit ForeignCommands(GrammarBuilder& builder)
        : builder_(builder), symbols_(builder.grammar.symbols), inUse_(symbols_.size()) {
        for (const Rule* rule : everyRuleOf(builder.grammar)) {
            inUse_[rule->predecessor] = true;
            for (const Symbol symbol : rule->left) inUse_[symbol] = true;
            for (const Symbol symbol : rule->right) inUse_[symbol] = true;
        }
    }

    void search(std::span<const Symbol> string, std::span<const TextRange> sources) {
        for (std::size_t index = 0; index < string.size(); ++index) {
            if (!isIdle(string[index])) continue;
            const std::string& name = symbols_[string[index]].text;
            const bool joined = index + 1 < string.size() && sources[index].end == sources[index + 1].begin;
            const std::string next =
                joined && isIdle(string[index + 1]) ? symbols_[string[index + 1]].text : "";
            if (name == "C" && (next.empty() || !isDigit(next.front()))) continue;
            for (const auto& [command, remark] : foreignCommands) {
                if (name != command || !warned_.insert(command).second) continue;
                const bool longer = (name == "C" || name == "@") && !next.empty();
                builder_.warn(builder_.text().placeOf(sources[index]),
                              fmt::format("'{}{}' is no command here, and the turtle passes over it; {}", name,
                                          longer ? next : "", remark));
            }
        }
    }

private:
    /// It has no command, and no rule looks at it.
    bool isIdle(Symbol symbol) const {
        return !inUse_[symbol] && symbols_[symbol].command.action == Action::none;
    }

    GrammarBuilder& builder_;
    const std::vector<SymbolInfo>& symbols_;
    std::vector<bool> inUse_;
    std::set<std::string_view> warned_;
};

}  // namespace

void warnOfForeignCommands(GrammarBuilder& builder) {
    const Grammar& grammar = builder.grammar;
    ForeignCommands commands(builder);
    commands.search(grammar.axiom.symbols, grammar.axiomSources);
    for (const Rule* rule : everyRuleOf(grammar))
        commands.search(rule->successor.symbols, rule->successor.sources);
}

}  // namespace linden
