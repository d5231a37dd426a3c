#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/command.h"

/// The turtle's commands in Fractint's language. They live here because an arc entry may spell them out only
/// as it is rewritten, long after its reader has finished.
namespace linden {

enum class Dialect : std::uint8_t { regular, arc };

struct SpelledCommand {
    Command command;
    /// In characters, at least 1.
    std::size_t length = 1;
    /// Its amount comes from the text that follows its first character.
    bool hasNumber = false;
};

/// The command at the start of `text`, which is in upper case and not empty.
SpelledCommand readFractintCommand(std::string_view text, Dialect dialect);

/// Numbers commands so that those which differ only in their amount are alike.
std::size_t commandForm(const Command& command);
constexpr std::size_t commandForms = std::size_t{1} << 13;

/// A spelling, without a number, of every form of command in the arc dialect.
std::vector<std::string> arcCommandSpellings();

/// The amount of a `seedRandom` command, with `mask` flipped into it.
double maskSeed(double seed, std::uint64_t mask);

}  // namespace linden
