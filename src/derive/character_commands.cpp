#include <algorithm>
#include <cmath>

#include "derive/characters.h"
#include "derive/chunks.h"
#include "grammar/fractint_commands.h"

namespace linden {
namespace {

/// How many characters at the start of `text` the turtle is told to pass over.
std::size_t hiddenLength(std::string_view text) {
    if (text.front() == '`') return std::min<std::size_t>(2, text.size());
    if (text.front() == '%') return std::min(text.find('%', 1), text.size() - 1) + 1;
    return 0;
}

}  // namespace

Word readCommands(const Grammar& grammar, std::string_view text, const Job& job) {
    const CharacterSystem& system = *grammar.characters;
    Word word;
    word.symbols.reserve(text.size());
    while (!text.empty()) {
        if (word.symbols.size() % Chunks::size == 0) job.throwIfCancelled();
        if (const std::size_t hidden = hiddenLength(text); hidden > 0) {
            word.symbols.insert(word.symbols.end(), hidden, Symbol{0});
            text.remove_prefix(hidden);
            continue;
        }
        const auto [command, length, hasNumber] = readFractintCommand(text, Dialect::arc);
        if (!std::isfinite(command.amount)) throw Error("the rules build a number too large to work with");
        word.symbols.push_back(system.symbolOfForm[commandForm(command)]);
        if (hasNumber) {
            const bool isSeed = command.action == Action::seedRandom;
            word.parameters.push_back(isSeed ? maskSeed(command.amount, system.seedMask) : command.amount);
        }
        text.remove_prefix(length);
    }
    return word;
}

}  // namespace linden
