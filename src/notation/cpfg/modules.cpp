#include "notation/cpfg/modules.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "base/unicode.h"
#include "notation/cpfg/commands.h"

namespace linden::cpfg {

ModuleReader::ModuleReader(const Source& source, ExpressionReader& expressions, View& view,
                           std::vector<double> labels)
    : source_(source),
      grammar_(source.builder().grammar),
      expressions_(expressions),
      view_(view),
      labels_(std::move(labels)),
      seenAlone_(labels_.size()) {}

std::vector<ModuleReader::Written> ModuleReader::split(Stretch text) const {
    std::vector<Written> modules;
    for (skipSpaces(text); !text.empty(); skipSpaces(text)) {
        if (text.front() == '(') source_.fail(text, "parameters in ( ) need a module before them");
        if (text.front() == ')') source_.fail(text, "this ) has no partner");
        const Stretch name = takeFront(text, 1);
        Written& module = modules.emplace_back(Written{std::u32string(name), name});
        if (!take(text, U"(")) continue;
        std::optional<std::vector<Stretch>> arguments = takeArguments(text);
        if (!arguments) source_.fail(name, fmt::format("the ( after {} is never closed", quote(name)));
        if (arguments->size() > limits::parameters)
            source_.fail(
                name, fmt::format("this module has more parameters than the limit of {}", limits::parameters));
        module.arguments = std::move(*arguments);
        module.where = upTo(name, text);
    }
    return modules;
}

/// With `system` out of range, it joins every compound.
std::vector<ModuleReader::Written> ModuleReader::join(std::vector<Written> modules, std::size_t system) const {
    const auto isSeen = [&](const Written& module) {
        return system < seenAlone_.size() &&
               seenAlone_[system].contains({module.name.front(), module.arguments.size()});
    };
    std::vector<Written> joined;
    for (std::span<Written> rest = modules; !rest.empty();) {
        std::u32string name = rest.front().name;
        while (name.size() < std::min<std::size_t>(3, rest.size()) && rest[name.size() - 1].arguments.empty())
            name += rest[name.size()].name;
        const auto found =
            std::ranges::find_if(compoundNames(), [&](Stretch known) { return name.starts_with(known); });
        const std::size_t length = found != compoundNames().end() ? found->size()
                                   : name.starts_with('~')        ? std::min<std::size_t>(2, name.size())
                                                                  : 1;
        const std::span<Written> pieces = rest.first(length);
        rest = rest.subspan(length);
        if (std::ranges::any_of(pieces, isSeen)) {
            joined.insert(joined.end(), pieces.begin(), pieces.end());
        } else {
            joined.push_back({name.substr(0, length),
                              {pieces.front().where.begin(), pieces.back().where.end()},
                              pieces.back().arguments});
        }
    }
    return joined;
}

void ModuleReader::notePattern(Stretch text, std::size_t system) {
    for (const Written& module : join(split(text), labels_.size())) {
        if (module.name.size() == 1) seenAlone_[system].emplace(module.name.front(), module.arguments.size());
    }
}

Symbol ModuleReader::symbolOf(const std::u32string& name, std::size_t arity, std::size_t system, Stretch where,
                              std::optional<std::size_t> callee) {
    const std::size_t family = system + labels_.size() * (callee ? *callee + 1 : 0);
    const Symbol symbol = source_.builder().symbol(toUtf8(name), {}, arity, family);
    if (symbol < known_.size()) return symbol;
    known_.push_back({name, system, where});
    Command command = commandOf(name, arity, view_);
    if (callee)
        command = {
            .action = Action::model, .model = ModelAction::call, .index = static_cast<std::uint16_t>(*callee)};
    grammar_.symbols[symbol].command = command;
    return symbol;
}

std::size_t ModuleReader::calleeOf(const Written& call) const {
    const std::optional<double> label = expressions_.read(call.arguments.front()).constantValue();
    if (!label) source_.fail(call.where, "a sub-system is called by a fixed number");
    const auto found = std::ranges::find(labels_, *label);
    if (found == labels_.end()) source_.fail(call.where, fmt::format("there is no line 'Lsystem: {}'", *label));
    return static_cast<std::size_t>(found - labels_.begin());
}

Successor ModuleReader::readSuccessor(Stretch text, std::size_t system) {
    Successor successor;
    std::vector<std::size_t> open{system};
    const std::vector<Written> modules = split(text);
    const auto isCall = [](const Written& module) {
        return (module.name == U"?" || module.name == U"$") && !module.arguments.empty();
    };
    for (auto first = modules.begin(); first != modules.end();) {
        auto last = std::find_if(first, modules.end(),
                                 [&](const Written& module) { return isCall(module) || module.name == U"$"; });
        if (last != modules.end()) ++last;
        for (const Written& module : join({first, last}, open.back())) {
            const std::optional<std::size_t> callee =
                isCall(module) ? std::optional(calleeOf(module)) : std::nullopt;
            if (!callee && module.name == U"$" && open.size() > 1) open.pop_back();
            successor.symbols.push_back(
                symbolOf(module.name, module.arguments.size(), open.back(), module.where, callee));
            successor.sources.push_back(source_.text().rangeOf(module.where));
            for (const Stretch argument : module.arguments)
                successor.arguments.push_back(expressions_.read(argument));
            if (callee) open.push_back(*callee);
        }
        first = last;
    }
    return successor;
}

std::vector<Symbol> ModuleReader::readPattern(Stretch text, std::size_t system, std::vector<Stretch>& formals,
                                              std::vector<std::size_t>* literalEnds) {
    std::vector<Symbol> symbols;
    const std::vector<Written> modules = join(split(text), system);
    for (std::size_t index = 0; index < modules.size(); ++index) {
        if (literalEnds != nullptr && modules[index].name == U"]") literalEnds->push_back(symbols.size());
        if (literalEnds != nullptr && modules[index].name == U"=" && index + 1 < modules.size() &&
            modules[index + 1].name == U"]")
            ++index;
        const Written& module = modules[index];
        for (const Stretch formal : module.arguments) {
            if (!isName(formal))
                source_.fail(
                    formal,
                    "a rule's left side names its parameters, as in A(x,y); test their values after a colon");
            formals.push_back(trim(formal));
        }
        if (formals.size() > limits::parameters)
            source_.fail(module.where,
                         fmt::format("this rule has more parameters than the limit of {}", limits::parameters));
        symbols.push_back(symbolOf(module.name, module.arguments.size(), system, module.where));
    }
    return symbols;
}

void ModuleReader::addSpelling(Stretch name, Symbol last,
                               const std::map<std::pair<std::size_t, char32_t>, Symbol>& bare) {
    const std::size_t system = known_[last].system;
    Rule rule;
    for (const char32_t piece : name.substr(0, name.size() - 1)) {
        const auto found = bare.find({system, piece});
        if (found == bare.end()) return;
        rule.rest.push_back(found->second);
    }
    rule.predecessor = rule.rest.front();
    rule.rest.erase(rule.rest.begin());
    rule.rest.push_back(last);
    const int arity = grammar_.symbols[last].arity;
    rule.successor = {{symbolOf(std::u32string(name), arity, system, {})}, {}, {TextRange()}};
    for (int slot = 0; slot < arity; ++slot) rule.successor.arguments.push_back(Expression::parameter(slot));
    grammar_.spellings.rules.push_back(std::move(rule));
    if (queryOf(name) == Query::none) return;
    grammar_.symbols[last].query = queryOf(name);
    grammar_.symbols[last].queryNeedsMark = true;
}

void ModuleReader::finish() {
    const std::size_t written = known_.size();
    std::map<std::pair<std::size_t, char32_t>, Symbol> bare;
    for (std::size_t index = 0; index < written; ++index) {
        if (known_[index].name.size() == 1 && grammar_.symbols[index].arity == 0)
            bare[{known_[index].system, known_[index].name.front()}] = static_cast<Symbol>(index);
    }
    for (std::size_t index = 0; index < written; ++index) {
        const std::u32string last = known_[index].name;
        if (last.size() != 1) continue;
        addSpelling(U"~" + last, static_cast<Symbol>(index), bare);
        for (const Stretch name : compoundNames()) {
            if (name.ends_with(last)) addSpelling(name, static_cast<Symbol>(index), bare);
        }
    }
    grammar_.spellings.inFileOrder = true;
    std::ranges::stable_sort(grammar_.spellings.rules, std::greater(),
                             [](const Rule& rule) { return rule.rest.size(); });

    const std::vector<bool> reached = reachableSymbols(grammar_);
    std::set<Stretch> warned;
    for (std::size_t index = 0; index < known_.size(); ++index) {
        const auto& [name, system, where] = known_[index];
        SymbolInfo& symbol = grammar_.symbols[index];
        if (!reached[index]) continue;
        if (queryOf(name) != Query::none) symbol.query = queryOf(name);
        grammar_.program.hasQueries |= queryOf(name) != Query::none;
        const bool isSurface = name.size() == 2 && name.front() == '~';
        if (isSurface) symbol.command = view_.surfaceCommand(name.back());
        const char* reason = whyLeftOut(name);
        if (isSurface && !view_.hasSurface(name.back())) reason = "the view file names no such surface";
        // A spelling may be one that the model never makes.
        if (reason == nullptr || (index >= written && (isSurface || name == U"@L")) ||
            !warned.insert(name).second)
            continue;
        const std::string message = fmt::format("{} is left out: {}", quote(name), reason);
        index < written ? source_.warn(where, message) : source_.builder().warn(Place(), message);
    }
    // cpfg's pass for queries writes the position into these too.
    for (SymbolInfo& symbol : grammar_.symbols) {
        if (grammar_.program.hasQueries && symbol.text == "s" && (symbol.arity == 2 || symbol.arity == 3))
            symbol.query = Query::position;
    }
}

void ModuleReader::ignore(std::size_t system, const std::function<bool(char32_t)>& isIgnored) {
    for (std::size_t index = 0; index < known_.size(); ++index) {
        if (known_[index].system == system)
            grammar_.symbols[index].ignored = std::ranges::all_of(known_[index].name, isIgnored);
    }
}

}  // namespace linden::cpfg
