#pragma once

#include <cstdint>
#include <tuple>

namespace linden {

enum class Repeat : std::uint8_t { once, loop, bounce };

/// The timeline: which orders it spans, and where playing goes next.
class Playback {
public:
    double from() const { return from_; }
    double to() const { return to_; }
    bool playing() const { return direction_ != 0; }
    /// +1, -1, or 0 at rest.
    int direction() const { return direction_; }

    /// Spans the orders that lead up to this one.
    void leadUpTo(double order);
    /// For a figure that develops in many small steps: spans them all, at a pace that shows them in a short
    /// while.
    void spanLife();
    /// Orders a second, at a speed of 1.
    double pace() const { return pace_; }
    /// Moves the ends, if need be, so that they hold this order.
    void include(double order);
    void span(double from, double to) { std::tie(from_, to_, pace_) = std::tuple(from, to, 1.0); }
    /// Since the last `leadUpTo`, by one of the next two.
    bool endsChosen() const { return endsChosen_; }
    /// Each pushes the other end along rather than pass it.
    void setFrom(double order);
    void setTo(double order);

    /// Returns the order to start at: `order`, or the beginning if that is the end.
    double play(double order);
    void pause() { direction_ = 0; }
    /// For time in which the picture is behind. Only a quick pace makes up for it, by leaving orders out.
    void wait(double seconds) { waitedSeconds_ += pace_ > 1 ? seconds : 0; }
    /// The order after `seconds` more, at `speed` times its pace.
    double advance(double order, double seconds, double speed, Repeat repeat);

private:
    double from_ = 0;
    double to_ = 1;
    bool endsChosen_ = false;
    int direction_ = 0;
    double pace_ = 1;
    double waitedSeconds_ = 0;
    double restedSeconds_ = 0;
};

}  // namespace linden
