#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/help.h"
#include "document/settings.h"
#include "export/export.h"

namespace linden {

/// The command line itself is wrong.
class UsageError : public Error {
public:
    using Error::Error;
};

enum class Verb : std::uint8_t { view, list, expand, info, render, animate, help, version };

/// An option that changes the recipe, with its value as typed.
struct GivenSetting {
    const Setting* setting = nullptr;
    std::string value;
};

struct Arguments {
    Verb verb = Verb::view;
    std::optional<std::string> file;
    std::string system;
    std::optional<Notation> notation;
    std::vector<GivenSetting> settings;
    Resources resources = Resources::ofMachine();
    std::string output;
    Format format = Format::png;
    FilmOptions film;
    std::optional<PlotOptions> plot;
    /// Only if it was given: the viewer has a pace of its own.
    std::optional<double> secondsPerOrder;
    /// Likewise: the viewer remembers the last choice.
    std::optional<Renderer> renderer;
    bool json = false;
    bool timings = false;
    std::optional<std::filesystem::path> frameLog;

    /// `recipe` with the given settings in place of its own.
    Recipe applyTo(Recipe recipe) const;
    /// Only what the command line sets.
    Recipe given() const { return applyTo({}); }
};

/// Throws UsageError, or FileError for a palette that cannot be read.
Arguments parseArguments(const std::vector<std::string>& words);

/// The one list of options. `--help` prints it, and tests/cli/manual_test.cpp writes it into the manual.
std::vector<OptionHelp> allOptions();

}  // namespace linden
