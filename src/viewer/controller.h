#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "viewer/pilot.h"
#include "viewer/state/playback.h"
#include "viewer/state/workspace.h"
#include "viewer/viewer.h"
#include "viewer/viewport/viewport.h"

namespace linden {

/// Keeps the viewport showing the workspace's document, at the user's order and in the user's style.
class Controller {
public:
    Controller(Workspace& workspace, const ViewerOptions& options, std::function<void()> wake);

    Viewport& viewport() { return viewport_; }
    Playback& playback() { return playback_; }
    Pilot& pilot() { return pilot_; }
    /// Panels change these freely; `update` passes them on.
    Style style;
    Engine engine = Engine::automatic;
    bool followZoom = false;

    Renderer renderer() const { return givenRenderer_.value_or(workspace_.settings().renderer); }
    /// It is remembered between runs.
    void setRenderer(Renderer renderer);

    double order() const { return viewport_.order(); }
    /// Pauses. It is part of the open step of the history, and rewrites a text that gives an order.
    void setOrder(double order);
    /// To the next whole order above (+1) or below (-1).
    void stepOrder(int direction);

    void togglePlay();
    /// See Pilot::toggleDive.
    void toggleDive(bool outward);
    /// The orders that Space would play, and that a film of growth starts with.
    std::pair<double, double> ordersToPlay() const;
    /// Of the view against a fitted one; nothing while it fits, and between orders.
    std::optional<Wide> magnification() const;
    /// Takes a recipe's order, view and look, for the system that is open.
    void show(const Recipe& recipe);
    /// Also takes back what following the zoom has done to the order.
    void fit();
    /// For when all of the text has been replaced: its own order, fitted, with no overrides.
    void startOver();
    bool tracing() const { return tracing_; }
    void toggleTrace();
    void setTrace(double share);
    bool animating() const {
        return tracing_ || pilot_.flying() || (playback_.playing() && !viewport_.waitingForOrder());
    }
    /// Moves growth, tracing and a dive on.
    void advance(double seconds);

    /// Passes every change on to the viewport.
    void update();
    /// As `Viewport::draw`.
    bool draw(Size framebuffer, Region region, float pixelScale);

    /// Of the picture on screen.
    Recipe recipe();

private:
    void startAfresh(bool newSource);
    void begin(const Recipe& settings);
    void showOrder(double order);
    std::optional<int> orderToSave() const;
    void showGrammar();
    void fitTimeline();

    Workspace& workspace_;
    Viewport viewport_;
    Pilot pilot_;
    Playback playback_;
    Workspace::Openings openings_;
    /// As Document has them, or empty while nothing can be read.
    std::shared_ptr<const Grammar> grammar_;
    std::shared_ptr<const Grammar> rules_;
    /// A stored scene's record. It holds until the rules change.
    Sharing sharing_;
    Size pictureSize_{1, 1};
    bool tracing_ = false;
    double fittedOrder_ = 0;
    /// The timeline waits to hear which order the system starts at.
    bool timelinePending_ = true;
    /// The viewport still reports the failure of the system before.
    bool failureInherited_ = false;
    bool orderGiven_ = false;
    /// A new text could not be read, so its order is yet to be found.
    bool awaitsText_ = false;
    /// The one that was found for a text that gives none.
    std::optional<int> automaticOrder_;
    std::optional<Renderer> givenRenderer_;
    std::optional<double> givenFrom_;
    std::optional<double> givenTo_;
    bool paceGiven_;
};

}  // namespace linden
