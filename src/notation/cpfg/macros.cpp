#include "notation/cpfg/macros.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "base/text.h"
#include "notation/cpfg/source.h"

namespace linden::cpfg {
namespace {

/// A name, a number with any letters that cling to it, a string, or one character.
Stretch takeToken(Stretch& rest) {
    const Stretch start = rest;
    if (rest.front() == '"') {
        skipString(rest);
    } else if (takeWhile(rest, isNameCharacter).empty()) {
        rest.remove_prefix(1);
    }
    return upTo(start, rest);
}

}  // namespace

void Macros::define(Stretch name, Stretch definition) {
    Macro macro;
    if (definition.starts_with('(')) {
        definition.remove_prefix(1);
        const auto parameters = takeArguments(definition);
        if (!parameters || !std::ranges::all_of(*parameters, isName))
            throw Error(fmt::format("the parameters of {} are names in ( ), as in 'MAX(a,b)'", quote(name)));
        if (parameters->size() > limits::parameters)
            throw Error(
                fmt::format("{} has more parameters than the limit of {}", quote(name), limits::parameters));
        macro.parameters.emplace();
        for (const Stretch parameter : *parameters) macro.parameters->emplace_back(trim(parameter));
    }
    macro.body = trim(definition);
    macros_.insert_or_assign(std::u32string(name), std::move(macro));
}

Stretch Macros::takePlain(Stretch& rest) const {
    const Stretch start = rest;
    for (Stretch ahead = rest; !ahead.empty(); rest = ahead) {
        const Stretch token = takeToken(ahead);
        const auto found = isNameCharacter(token.front()) ? macros_.find(token) : macros_.end();
        if (found == macros_.end()) continue;
        if (Stretch after = ahead; !found->second.parameters || take(after, U"(")) break;
    }
    return upTo(start, rest);
}

std::u32string Macros::takeUse(Stretch& rest) {
    const Stretch name = takeToken(rest);
    Macro& macro = macros_.find(name)->second;
    if (macro.expanding) return *circular.emplace(name).first;
    if (++depth_ > limits::expressionDepth)
        throw Error(fmt::format("macros are nested past the limit of {}", limits::expressionDepth));
    const std::u32string body = macro.parameters ? substitute(macro, name, rest) : macro.body;
    spend(body.size() + 1);
    macro.expanding = true;
    std::u32string result = expand(body);
    macro.expanding = false;
    --depth_;
    return result;
}

std::u32string Macros::expand(Stretch text) {
    std::u32string result(takePlain(text));
    while (!text.empty()) {
        result += takeUse(text);
        result += takePlain(text);
    }
    return result;
}

std::u32string Macros::substitute(const Macro& macro, Stretch name, Stretch& rest) {
    take(rest, U"(");
    const auto arguments = takeArguments(rest);
    if (!arguments) throw Error(fmt::format("the ( after {} is never closed", quote(name)));
    const std::vector<std::u32string>& parameters = *macro.parameters;
    if (arguments->size() != parameters.size())
        throw Error(
            fmt::format("{} takes {} arguments, not {}", quote(name), parameters.size(), arguments->size()));
    std::vector<std::u32string> values;
    for (const Stretch argument : *arguments) {
        spend(argument.size());
        values.push_back(expand(trim(argument)));
        std::ranges::replace(values.back(), '\n', ' ');
    }
    std::u32string result;
    for (Stretch body = macro.body; !body.empty();) {
        if (body.starts_with(U"##")) {
            result.resize(trim(result).size());
            body = trim(body.substr(2));
            continue;
        }
        const Stretch token = takeToken(body);
        const auto found = std::ranges::find(parameters, token);
        const Stretch value = found == parameters.end() ? token : Stretch(values[found - parameters.begin()]);
        spend(value.size());
        result += value;
    }
    return result;
}

void Macros::spend(std::size_t characters) {
    spent_ += characters;
    if (spent_ <= limits::variableExpansion) return;
    throw Error(
        fmt::format("macros expand past the limit of {} characters", groupDigits(limits::variableExpansion)));
}

}  // namespace linden::cpfg
