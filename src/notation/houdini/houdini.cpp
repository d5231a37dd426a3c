#include "notation/houdini/houdini.h"

#include <fmt/format.h>

#include <cmath>

#include "base/unicode.h"
#include "notation/gaps.h"
#include "notation/houdini/fields.h"
#include "notation/houdini/rules.h"
#include "notation/textbook/commands.h"

namespace linden {
namespace {

class HoudiniReader {
public:
    HoudiniReader(const Text& text, GrammarBuilder& builder)
        : text_(text),
          builder_(builder),
          grammar_(builder.grammar),
          expressions_(text, builder, {}),
          rules_(text, builder, expressions_, settings_) {
        grammar_.order = 7;
        grammar_.turtle = {.angle = 28, .startHeading = 90};
        for (const Stretch name :
             {U"in", U"pic", U"ch", U"chs", U"chf", U"chan", U"chramp", U"stamp", U"point", U"prim", U"detail"})
            expressions_.refuse(name, fmt::format("{}() needs Houdini itself", toUtf8(name)));
        expressions_.refuse(U"$", "a variable with $ needs Houdini itself");
        expressions_.refuse(U"`", "an expression in backticks needs Houdini itself");
        for (const Stretch name : {U"x", U"y", U"z", U"A", U"L", U"U", U"V", U"W"})
            expressions_.refuse(name,
                                fmt::format("Houdini's variable {} reads the turtle while the rules apply, "
                                            "which needs Houdini itself",
                                            quote(name)));
        expressions_.provideFunction(U"rand", Operation::hash);
    }

    void read() {
        for (const FieldText& field : splitHoudiniFields(text_)) readField(field);
        grammar_.turtle.startWidth = settings_.thickness;
        expressions_.provide(
            U"a", Expression::constant(builder_.options().overrides.angle.value_or(grammar_.turtle.angle)));
        expressions_.provide(U"T", Expression::constant(settings_.gravity));
        for (const auto& [name, value] : variables_)
            expressions_.provide(name, Expression::constant(builder_.overrideOf(toUtf8(name)).value_or(value)));
        if (premise_) builder_.setAxiom(rules_.readModules(*premise_, {}));
        expressions_.provide(U"t", Expression::parameter(generationParameter));
        expressions_.provide(U"g", Expression::parameter(generationParameter));
        expressions_.provide(U"i", Expression::parameter(offsetParameter));
        for (const Stretch rule : ruleTexts_) rules_.addRule(rule);
        if (!premise_) refuseMissingAxiom(builder_, "Premise", ": ");
        finish();
    }

private:
    void readField(const FieldText& field) {
        const auto number = [&] { return expressions_.readConstant(field.value, quote(field.name)); };
        switch (field.field) {
            case HoudiniField::premise:
                if (premise_) refuseSecondAxiom(builder_, field.name, field.value, *premise_);
                if (field.value.empty()) text_.fail(field.name, "the premise is empty");
                premise_ = field.value;
                return;
            case HoudiniField::rule:
                if (!field.value.empty()) ruleTexts_.push_back(field.value);
                return;
            case HoudiniField::generations: return readGenerations(number(), field.value);
            case HoudiniField::angle: grammar_.turtle.angle = number(); return;
            case HoudiniField::angleScale: settings_.angleScale = number(); return;
            case HoudiniField::stepSize: settings_.stepSize = number(); return;
            case HoudiniField::stepSizeScale: settings_.stepSizeScale = number(); return;
            case HoudiniField::thickness: settings_.thickness = number(); return;
            case HoudiniField::thicknessScale: settings_.thicknessScale = number(); return;
            case HoudiniField::gravity: settings_.gravity = number(); return;
            case HoudiniField::randomSeed: return builder_.setSeed(number(), field.value);
            case HoudiniField::contextIgnore: ignored_ = field.value; return;
            case HoudiniField::variable: variables_[field.name] = number(); return;
            case HoudiniField::unknown:
                return builder_.warn(
                    field.name, fmt::format("Linden has no field {}, and passes over it", quote(field.name)));
        }
    }

    /// Houdini grows the last generation by its fraction.
    void readGenerations(double generations, Stretch where) {
        builder_.setOrder(std::ceil(generations), where);
        if (generations == std::ceil(generations)) return;
        const std::string whole = fmt::format("{}", *grammar_.order);
        builder_.warn(
            where,
            fmt::format("{0} generations are read as {1}; for the growth between, ask for the order {0}",
                        generations, whole),
            {{"Write " + whole, {text_.replacing(where, whole)}}});
    }

    void finish() {
        const std::string ignored = toUtf8(ignored_);
        for (SymbolInfo& symbol : grammar_.symbols) {
            const bool bracket = symbol.command.action == Action::push || symbol.command.action == Action::pop;
            symbol.ignored = !bracket && ignored.find(symbol.text) != std::string::npos;
        }
        usePlantPalettes(grammar_.appearance);
        for (const auto& [pen, color] : rules_.colors()) paintPen(grammar_.appearance, pen, color);
        interpretHoudiniSymbols(builder_, settings_, !rules_.colors().empty());
    }

    const Text& text_;
    GrammarBuilder& builder_;
    Grammar& grammar_;
    HoudiniSettings settings_;
    ExpressionReader expressions_;
    HoudiniRules rules_;
    std::optional<Stretch> premise_;
    std::vector<Stretch> ruleTexts_;
    Stretch ignored_;
    std::map<Stretch, double> variables_{{U"b", 0}, {U"c", 0}, {U"d", 0}};
};

}  // namespace

void readHoudini(Text& text, GrammarBuilder& builder) {
    HoudiniReader(text, builder).read();
}

}  // namespace linden
