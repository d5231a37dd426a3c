#pragma once

#include <map>
#include <set>
#include <tuple>

#include "notation/notation.h"
#include "notation/setting_form.h"
#include "notation/text.h"

namespace linden {

/// A grammar that a reader is filling in, with the steps that all readers share.
/// A reader reports an error by throwing it, through `Text::fail`.
class GrammarBuilder {
public:
    GrammarBuilder(const Text& text, const SettingForm& form, const ReadOptions& options, Reading& reading)
        : sideFiles(options.sideFiles, reading.sideFiles),
          text_(text),
          form_(form),
          options_(options),
          warnings_(reading.diagnostics) {}

    Grammar grammar;
    SideFileReader sideFiles;

    const Text& text() const { return text_; }
    const SettingForm& form() const { return form_; }
    const ReadOptions& options() const { return options_; }
    /// False once there are so many that more would bury the first.
    bool takesWarnings() const;
    void warn(Place place, std::string message, std::vector<Cure> cures = {});
    void warn(Stretch where, std::string message, std::vector<Cure> cures = {}) {
        warn(text_.placeOf(where), std::move(message), std::move(cures));
    }

    /// The symbol of a name and arity. Its first use settles its command. Symbols of different `family` differ.
    Symbol symbol(const std::string& name, const Command& command, std::size_t arity = 0,
                  std::size_t family = 0);
    /// The same for one character.
    Symbol symbol(char32_t character, const Command& command);

    /// Adds a module, whose arguments are there already.
    void append(Successor& successor, Symbol symbol, Stretch written) const;
    /// Works out the axiom's arguments, so the seed must be set.
    void setAxiom(const Successor& axiom);
    /// A production with no parameters. `written` is its predecessor.
    Rule& addRule(Symbol predecessor, Successor successor, Stretch written);

    /// Sets a turning angle of a circle over `parts`, which is exact if that is whole.
    void divideCircle(double parts, Stretch where);

    /// The one finite number that is all of `value`. `setting` names it in the error.
    double number(Stretch value, std::string_view setting) const;
    /// Checks that `value` is whole and from `low` up to the limit `high`.
    int wholeNumber(double value, Stretch where, std::string_view setting, int low, int high) const;
    void setOrder(double order, Stretch where);
    void setSeed(double seed, Stretch where);
    Color color(Stretch value) const;

    /// The user's value for a constant, if there is one.
    std::optional<double> overrideOf(const std::string& name);

    /// Applies the user's angle and seed, and makes the grammar ready for use.
    std::shared_ptr<const Grammar> finish();

private:
    const Text& text_;
    const SettingForm& form_;
    const ReadOptions& options_;
    std::vector<Diagnostic>& warnings_;
    std::map<std::tuple<std::string, std::size_t, std::size_t>, Symbol> symbols_;
    std::set<std::string> usedOverrides_;
};

}  // namespace linden
