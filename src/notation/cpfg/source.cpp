#include "notation/cpfg/source.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"

namespace linden::cpfg {

Diagnostic Source::locate(Stretch where, const std::string& message) const {
    const std::size_t index = text_.indexOf(trim(where).empty() ? where : trim(where));
    const Place place = isUsers_ ? text_.placeOf(where) : Place();
    const auto after = std::ranges::upper_bound(origins_, index, {}, &Origin::begin);
    if (after == origins_.begin() || after[-1].file.empty()) return {.place = place, .message = message};
    const Origin& origin = after[-1];
    const auto lines = std::ranges::count(text_.all().substr(origin.begin, index - origin.begin), '\n');
    return {.place = place, .message = inFile(origin.file, origin.line + static_cast<int>(lines), message)};
}

void Source::fail(Stretch where, const std::string& message) const {
    const Diagnostic located = locate(where, message);
    throw Error(located.message, located.place);
}

void Source::warn(Stretch where, const std::string& message) const {
    if (!builder_.takesWarnings()) return;
    Diagnostic located = locate(where, message);
    builder_.warn(located.place, std::move(located.message));
}

std::string inFile(const std::string& file, int line, const std::string& message) {
    return fmt::format("in {}, line {}: {}", printableLine(file), line, message);
}

void skipString(Stretch& rest) {
    takeFront(rest, 1);
    while (!rest.empty() && rest.front() != '\n') {
        if (takeFront(rest, rest.front() == '\\' ? 2 : 1) == U"\"") return;
    }
}

std::size_t findOutside(Stretch text, char32_t wanted) {
    std::size_t depth = 0;
    for (Stretch rest = text; !rest.empty();) {
        const char32_t next = rest.front();
        if (next == wanted && depth == 0) return text.size() - rest.size();
        if (next == '"' && depth > 0) {
            skipString(rest);
            continue;
        }
        if (next == '(') ++depth;
        if (next == ')' && depth > 0) --depth;
        rest.remove_prefix(1);
    }
    return nowhere;
}

std::optional<std::vector<Stretch>> takeArguments(Stretch& rest) {
    std::vector<Stretch> arguments;
    Stretch start = rest;
    for (std::size_t depth = 0; !rest.empty();) {
        const char32_t next = rest.front();
        if (next == '"') {
            skipString(rest);
            continue;
        }
        const Stretch argument = upTo(start, rest);
        rest.remove_prefix(1);
        if (depth > 0 || (next != ',' && next != ')')) {
            depth += next == '(' || next == '[' ? 1 : 0;
            depth -= (next == ')' || next == ']') && depth > 0 ? 1 : 0;
            continue;
        }
        if (next == ',' || !arguments.empty() || !trim(argument).empty()) arguments.push_back(argument);
        if (next == ')') return arguments;
        start = rest;
    }
    return std::nullopt;
}

}  // namespace linden::cpfg
