#pragma once

#include <glm/vec3.hpp>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "grammar/character_system.h"
#include "grammar/command.h"
#include "grammar/modelling.h"
#include "grammar/palette.h"
#include "grammar/rule.h"
#include "grammar/surface.h"
#include "grammar/word.h"

namespace linden {

/// What the turtle writes into a module's parameters before each step.
enum class Query : std::uint8_t { none, position, heading, left, up };

struct SymbolInfo {
    /// As `expand` prints it: `F`, `leaf`, `@IQ2`.
    std::string text;
    std::uint8_t arity = 0;
    Command command;
    /// Contexts pass over it.
    bool ignored = false;
    Query query = Query::none;
    /// It is a query only where it follows a module `?`.
    bool queryNeedsMark = false;
};

/// Shifting past either end of the pens comes round to the other.
struct PenRing {
    int first = 0;
    int count = 256;
};

struct Tropism {
    glm::dvec3 direction{0, -1, 0};
    double elasticity = 0;
};

/// How the turtle starts, and the few ways in which notations make it differ.
struct TurtleSetup {
    /// The turning angle, in degrees.
    double angle = 45;
    /// If not 0, the turning angle is exactly a circle over this, and `angle` is its rounded value.
    int divisions = 0;
    /// Degrees counter-clockwise from +x.
    double startHeading = 0;
    int startPen = 0;
    PenRing pens;
    double startWidth = 1;
    /// If false, a branch saves only position and heading.
    bool branchesSaveAll = true;
    std::optional<Tropism> tropism;
    std::uint64_t seed = 0;
    std::vector<std::shared_ptr<const Surface>> surfaces;
    std::shared_ptr<const Modelling> modelling;
};

/// What a line width counts.
enum class WidthUnit : std::uint8_t { automatic, pixels, steps };

/// A camera that a system asks for, in degrees.
struct Viewpoint {
    double yaw = 0;
    double pitch = 0;
    /// 0 for a parallel projection.
    double fov = 0;
    double roll = 0;
};

/// The look that a system asks for. The user's style overrides it.
struct Appearance {
    Palette strokes{};
    Palette fills{};
    Palette dots{};
    /// The file names colours of its own, so it is drawn by pen even if it never changes pens.
    bool namesColors = false;
    /// `pixels` where the notation says so: a width of 3 is then three pixels.
    WidthUnit widthUnit = WidthUnit::automatic;
    bool antialiased = true;
    /// It is a tiling whose outlines were left out, so its polygons lie side by side.
    bool bareTiles = false;
    /// Its lines are round and lit, even if they stay in one plane.
    bool solid = false;
    /// These two are only where the user starts from.
    std::optional<Color> background;
    std::optional<Viewpoint> viewpoint;
};

/// A system as every notation's reader leaves it. Nothing past the readers asks which notation it was.
struct Grammar {
    std::string name;
    /// The order that the file or its notation gives.
    std::optional<int> order;
    /// The order is the text's own, and not the default of its notation.
    bool orderGiven = false;
    std::vector<SymbolInfo> symbols;
    Word axiom;
    /// As in Successor.
    std::vector<TextRange> axiomSources;
    RuleSet productions;
    RuleSet decompositions;
    RuleSet interpretations;
    /// After interpretation, these join the modules that together spell one command.
    RuleSet spellings;
    ModelProgram program;
    /// Parameters are rounded to floats as they are written into a word.
    bool singlePrecision = false;
    bool decomposesAxiom = true;
    /// For contexts, the word's last module comes before its first.
    bool ring = false;
    /// Seeds the choice among rules.
    std::uint64_t seed = 0;
    TurtleSetup turtle;
    Appearance appearance;
    /// If set, it stands in for the axiom and the rules.
    std::optional<CharacterSystem> characters;
    /// Some symbol is the cut. Worked out by `finishGrammar`.
    bool cuts = false;
    /// Some symbol makes a shape. Worked out by `finishGrammar`.
    bool draws = false;
    /// The turning angle, and the seed, may make a difference. Worked out by `finishGrammar`; a reader adds
    /// what it has drawn at random itself.
    bool usesAngle = false;
    bool usesSeed = false;
};

bool makesShape(const Command& command);

/// Contexts go by the plain order of the modules at some places where they would otherwise follow the branches.
bool hasIrregularContexts(const Grammar& grammar);

/// Of all four sets.
std::vector<const Rule*> everyRuleOf(const Grammar& grammar);

/// For each symbol, whether the axiom can lead to it.
std::vector<bool> reachableSymbols(const Grammar& grammar);

/// Adds to some symbols every one whose rules can lead to them.
std::vector<bool> symbolsLeadingTo(const Grammar& grammar, std::vector<bool> symbols);

bool hasRandomRules(const Grammar& grammar);

/// Drops the symbols and rules that the axiom can never lead to, and builds the tables that rewriting uses.
/// Every reader ends with it. Throws Error past a limit.
void finishGrammar(Grammar& grammar);

}  // namespace linden
