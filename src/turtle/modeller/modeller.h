#pragma once

#include <map>
#include <optional>
#include <vector>

#include "turtle/modeller/tube.h"
#include "turtle/traced_state.h"

namespace linden {

/// What cpfg's turtle does beyond the usual one: tropisms, scales, tapers, generalised cylinders and patches.
/// It serves one walk of one whole word.
class Modeller {
public:
    /// With an empty sink it only steers. The table must have a Modelling.
    Modeller(const CommandTable& table, std::span<const Symbol> symbols, const double* parameters,
             ShapeSink sink);

    void enterBranch() { stack_.push_back(now_); }
    void leaveBranch();
    void beforeMove(TracedState& state) const;
    /// Draws the move, if it draws.
    void afterMove(TracedState& state, const glm::dvec3& from, const Command& command);
    /// For a corner outside any polygon.
    void corner(const TracedState& state);
    void obey(TracedState& state, const Command& command, std::span<const double> parameters);

    /// With its width as the turtle's scale makes it.
    Pen scaled(Pen pen, const TracedState& state) const;
    Pen forSurface(Pen pen) const;
    /// The turtle is past a cut, and the model draws nothing there.
    bool hidden() const { return now_.hidden; }

private:
    /// What a branch saves.
    struct State {
        /// For each stimulus.
        std::vector<double> elasticities;
        TubeSettings settings;
        std::optional<Tube> tube;
        /// `F` and `f` give it control points.
        bool tubeFollowsMoves = false;
        bool hidden = false;
    };

    struct Patch {
        int basis = 1;
        BezierPatch points{};
    };

    bool draws() const { return sink_ && !now_.hidden; }
    CrossSection sectionAt(const TracedState& state) const;
    void steer(TracedState& state, const Command& command, std::span<const double> parameters);
    void buildTube(const TracedState& state, ModelAction action, std::span<const double> parameters);
    void buildPatch(const TracedState& state, ModelAction action, std::span<const double> parameters);
    void drawCircle(const TracedState& state, bool filled, std::span<const double> parameters) const;

    const Modelling& modelling_;
    ShapeSink sink_;
    /// For each line of the word, if lines taper.
    std::vector<double> endWidths_;
    std::size_t lines_ = 0;
    State now_;
    std::vector<State> stack_;
    /// The scale outside each open call of a sub-system.
    std::vector<double> outerScales_;
    std::map<int, Patch> patches_;
};

}  // namespace linden
