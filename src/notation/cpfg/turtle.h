#pragma once

#include "grammar/grammar.h"

namespace linden::cpfg {

/// Gives the turtle the Modelling only if the model would be drawn otherwise without it. The usual turtle runs
/// on all threads, and its figures can be shared.
void chooseTurtle(Grammar& grammar, Modelling modelling);

}  // namespace linden::cpfg
