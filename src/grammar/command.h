#pragma once

#include <cstdint>

namespace linden {

/// What a symbol tells the turtle. "The amount" is `Command::sign` times `Command::amount`, or times the
/// module's first parameter if it has one. Angles are in degrees.
enum class Action : std::uint8_t {
    none,
    draw,           ///< A line of the amount in steps.
    move,           ///< The same, with the pen up.
    arc,            ///< An arc of one step's radius that turns left by the amount.
    arcTo,          ///< An arc, leftward if `sign` is 1, until the heading is the amount.
    turn,           ///< Left by the amount.
    turnTo,         ///< Until the heading is the amount.
    turnAround,     ///< 180 degrees; with odd `divisions`, the nearest allowed turn beyond that.
    pitch,          ///< H toward -U.
    roll,           ///< L toward U.
    level,          ///< Roll until L is horizontal.
    bend,           ///< H toward -y: by the amount if H is horizontal, and less the steeper it is.
    aim,            ///< H toward the point that the three parameters give; then level.
    alignFree,      ///< The free heading becomes the main one.
    alignMain,      ///< The main heading becomes the allowed one nearest the free one.
    mirror,         ///< Swaps left and right.
    changeAngle,    ///< Adds the amount to the turning angle.
    scaleAngle,     ///< Multiplies the turning angle by the amount, or if `inverse`, divides it.
    scale,          ///< Multiplies the step by the amount.
    setStep,        ///< Sets the step to the amount.
    setPen,         ///< Chooses the pen of that number.
    shiftPen,       ///< Moves along the ring of pens by the amount.
    setWidth,       ///< Sets the line width.
    addWidth,       ///< Adds to the line width.
    scaleWidth,     ///< Multiplies the line width.
    push,           ///< Opens a branch.
    pop,            ///< Closes a branch; does nothing where none is open.
    openPolygon,    ///< Polygons nest.
    closePolygon,   ///< Fills the innermost polygon, if it has three corners.
    corner,         ///< Records a corner.
    dot,            ///< A dot: its parameter is the diameter in steps; without one, the amount in line widths.
    cut,            ///< For the rewriter: the next step removes the rest of this branch.
    mark,           ///< Joins to the remembered place, `amount` levels down the stack, and remembers this one.
    markAndForget,  ///< The same, but leaves nothing remembered.
    seedRandom,     ///< Restarts the turtle's generator from the amount.
    skipRandom,     ///< Draws a number and drops it.
    storeRandom,    ///< Writes the generator's state `amount` levels down the stack.
    surface,  ///< Draws the surface numbered `index`, scaled by the amount, or by three along left, heading and
              ///< up.
    model,    ///< See ModelAction.
};

/// What only cpfg's turtle does.
enum class ModelAction : std::uint8_t {
    none,
    moveTo,         ///< To the point that the three parameters give.
    setHeading,     ///< From three parameters, and up from three more.
    level,          ///< As Action::level, with the other side up.
    setScale,       ///< Of lengths and widths alike.
    multiplyScale,  ///< By the amount, or if `inverse`, divides it.
    call,           ///< Enters the sub-system numbered `index`, and scales by the second parameter.
    endCall,
    setOldElasticity,  ///< To the parameter; without one, adds the step.
    setElasticity,     ///< Of the stimulus that the first parameter numbers, to the second.
    addElasticity,     ///< The same, adding `sign` times the second parameter, or the step.
    setSides,
    setContour,
    setTangents,        ///< Their lengths along the axis of a tube, at the start and the end of a segment.
    setRadiusTangents,  ///< Their angles and lengths, before and after a control point.
    openTube,           ///< A generalised cylinder. Parameters give its kind of spline and its strips.
    startTube,          ///< The same, of Hermite segments, with a first control point here.
    tubePoint,          ///< A control point, so many strips after the last.
    endTube,            ///< A last control point.
    closeTube,
    startPatch,  ///< The first parameter numbers it, and the second is its kind of spline.
    patchPoint,  ///< At the row and column that follow the patch's number.
    drawPatch,   ///< With the rows and columns that follow its number.
    disc,        ///< In the plane of heading and left.
    hoop,        ///< The rim of such a disc, as a line.
};

/// Fractint steers `F G L R + -` and `D M ( ) \ /` by separate headings. Other notations have only `main`.
enum class Heading : std::uint8_t { main, free };

enum class Chance : std::uint8_t {
    none,
    /// An angle from 0 up to the amount; a factor from 1 up to the amount.
    upTo,
    /// The same, then half of the time turned the other way, or inverted.
    eitherWay,
};

struct Command {
    Action action = Action::none;
    double amount = 1;
    std::int8_t sign = 1;
    Heading heading = Heading::main;
    /// The amount counts turning angles and not degrees.
    bool inTurns = false;
    /// For `scale` and `setStep`: take the square root, the reciprocal, or both. They stay flags so that deep
    /// zoom can work them out to any number of digits. The reciprocal of 0 is 0.
    bool root = false;
    bool inverse = false;
    /// For `scale` and `setStep`: the previous multiplier stands in for the amount.
    bool ofPrevious = false;
    Chance chance = Chance::none;
    /// For `draw` and `move`: an open polygon gets its ends as corners.
    bool outlines = true;
    /// If it is the polygon's first, its start is a corner too.
    bool leads = true;
    /// For `draw` and `move`: the amount is a length, whatever the step has been scaled to.
    bool absolute = false;
    ModelAction model = ModelAction::none;
    std::uint16_t index = 0;

    bool operator==(const Command&) const = default;
};

}  // namespace linden
