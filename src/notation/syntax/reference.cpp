#include "notation/syntax.h"

namespace linden {
namespace {

constexpr SymbolHelp fractintHelp[] = {
    {"Angle n", "A turn is 1/n of a circle"},
    {"F  G", "Draw, move"},
    {"+  -", "Turn left, right"},
    {"|", "Turn around"},
    {"D  M", "Draw, move along a second heading"},
    {"\\n  /n", "Turn that heading left, right by n degrees"},
    {"!", "Swap left and right"},
    {"@n", "Scale the step; @I3 by 1/3, @Q2 by the root of 2"},
    {"Cn  <n  >n", "Colour n; n colours up; n down"},
    {"[  ]", "Open, close a branch"},
    {"Name {~seed", "An arc entry, which has all that follows"},
    {"L  R", "Arc to the left, right"},
    {"(n  )n", "Arc of n degrees along the second heading"},
    {"\\=n  (=n  @=n", "Turn or arc to a heading; set the step"},
    {"\\?n  (??n  @?n", "By a random amount up to n; ?? goes either way"},
    {"@@  @I@", "Repeat, undo the last scaling"},
    {"=  =I", "Copy the first heading to the second; the reverse"},
    {"?n  ?  ?.", "Seed the turtle; skip a number; keep the state past ]"},
    {"\"  \"\"  \".", "Line to the last mark; and forget it; one level out"},
    {"`x  %...%", "The turtle passes over these"},
    {"X=,3,1A,B", "A three times as often as B"},
    {"&x  #...#", "Rules leave these alone"},
    {"_x  ~...~", "Delete at the next step"},
    {":n", "Count down, then delete the next character"},
    {"'  ''n", "Add 1, or n, to the next number"},
    {"*n  **n  ^", "Copy the nth $...$; the nth back; the whole string"},
};

constexpr SymbolHelp jenningsHelp[] = {
    {"angle n", "A turn is 1/n of a circle; angle 25° is in degrees"},
    {"rotate n", "Start n degrees left of rightward"},
    {"X = ...", "A rule"},
    {"F  G", "Draw, move"},
    {"+  -", "Turn left, right"},
    {"|", "Turn around"},
    {"!", "Swap left and right"},
    {"@n", "Scale the step, by 0.6 without n; @I3 by 1/3, @Q2 by the root of 2"},
    {">n  <n", "n colours on, back; 1 without n"},
    {"%n", "Colour n of 256"},
    {"[  ]", "Open, close a branch"},
};

constexpr SymbolHelp textbookHelp[] = {
    {"axiom: F", "The string to start from"},
    {"angle: 25", "Degrees for each turn; 45 if not given"},
    {"order: 5", "How many times the rules apply"},
    {"F -> F+F", "A rule"},
    {"F  G", "Draw; F(2) is two steps long"},
    {"f  g", "Move"},
    {"+  -", "Turn left, right; +(30) by 30 degrees"},
    {"&  ^", "Pitch down, up"},
    {"\\  /", "Roll left, right"},
    {"|", "Turn around"},
    {"$  @v", "Roll until level"},
    {"[  ]", "Open, close a branch"},
    {"!  #", "Thinner, thicker; !(w) sets the width"},
    {"'  ;  ,", "Next, next, previous colour; ;(n) sets it"},
    {"{  }  .", "Open, fill a polygon; record a corner, as F and f do but not G and g"},
    {"@O  @o  @c", "A dot; @O(d) is d steps across"},
    {"~leaf  ~blade  ~heart", "A curved leaf: oval, long, broad; ~leaf(2) is two steps long"},
    {"~petal  ~cup  ~bell", "A petal, a hollow one, a whole bell; ~cup(w,l,h) stretches it"},
    {"%", "Cut off the rest of the branch at the next step"},
    {"A(x) : x>1 -> B", "A rule with a parameter and a condition"},
    {"L < A > R -> B", "A rule with contexts; ignore: lists what they skip"},
    {"A -> B : 0.3", "A rule drawn at random, by weight"},
    {"#define R 1.4", "A constant, with a slider"},
    {"draw: A B", "Make other names draw"},
    {"start angle: 0", "The first heading; 90, which is up, if not given"},
    {">  <", "Multiply, divide the step, after a line length factor: 0.7"},
    {"color 3: #ff8800", "The colour of a pen"},
    {"tropism: 0,-1,0,0.2", "Bend toward a direction"},
    {"homomorphism", "The rules below are for drawing only"},
    {"decomposition", "The rules below apply after each step"},
};

constexpr SymbolHelp scriptHelp[] = {
    {"F  f", "Draw, move"},
    {"+  -", "Turn left, right by angle"},
    {"|", "Turn around"},
    {"&", "Swap left and right"},
    {"(  )", "Lower, raise the angle by ainc"},
    {">  <", "Multiply, divide the step by lfac"},
    {"#  !", "Thicker, thinner by winc"},
    {"@", "A dot"},
    {"{  }", "Open, fill a polygon"},
    {"[  ]", "Open, close a branch"},
    {".name", "A variable: define it, then use it as a symbol"},
    {"Fcol  {col  @col", "The colours of lines, polygons and dots, as #rrggbb"},
};

constexpr SymbolHelp formulaHelp[] = {
    {"axiom;rules;order", "After up to three settings: angle;step;divisor;"},
    {"90000  200", "Angles count thousandths, the divisor hundredths"},
    {"X:...,Y:...", "Rules; several for one character are drawn at random"},
    {"A to Z", "Draw, except B, S and J"},
    {"B", "Draw backward"},
    {"S  J", "Move"},
    {"+  -", "Turn right, left"},
    {"{  }", "Lower, raise the angle by the step"},
    {"[  ]", "Divide, multiply the length by the divisor"},
    {"(  )", "Save, restore position and heading"},
    {"0 to 6", "Choose a colour"},
    {"<  >", "Next, previous colour"},
};

constexpr SymbolHelp houdiniHelp[] = {
    {"Premise: FA", "The string to start from"},
    {"Rule 1: A=F[+A]", "A rule; the first that matches wins"},
    {"A(x):x>1=B:0.3", "With a parameter, a condition, and a chance of firing"},
    {"F  H  G", "Draw a step, half a step, a step with no corner; F(l,w) gives length and width"},
    {"f  h", "Move a step, half a step"},
    {"+  -", "Turn right, left; +(30) by 30 degrees"},
    {"&  ^", "Pitch up, down"},
    {"\\  /", "Roll clockwise, counter-clockwise"},
    {"|  *", "Turn around; roll over"},
    {"~(a)", "Pitch, roll and turn at random, by up to a degrees"},
    {"T", "Bend downward by Gravity"},
    {"$  $(x,y,z)", "Roll until level; first face that point"},
    {"\"  _", "Multiply, divide the step by Step Size Scale"},
    {"!  ?", "Multiply, divide the width by Thickness Scale"},
    {";  @", "Multiply, divide the angle by Angle Scale"},
    {"J  K  M", "A leaf, a blossom, a fruit; J(s) of size s"},
    {"'  #", "Next colour"},
    {"a(\"Cd\",r,g,b)", "A colour, each part from 0 to 1"},
    {"[  ]", "Open, close a branch"},
    {"{  }  .", "Open, fill a polygon; record a corner"},
    {"%", "Cut off the rest of the branch at the next step"},
    {"t  i  a  b c d", "In expressions: the generation, the offset, the angle, your variables"},
};

constexpr SymbolHelp cpfgHelp[] = {
    {"Axiom: A(1)", "The string to start from; each character is a module"},
    {"A(x) : x>1 --> B", "A rule; the first that matches wins. A tab carries a line on"},
    {"L < A > R --> B", "With contexts; =] skips the rest of a branch"},
    {"A : {y=2;} y>1 {n=n+1;} --> B", "With statements before and after the condition"},
    {"A --> B : 3", "After a line seed:, all rules that match are drawn by weight"},
    {"Start: {n=0;}", "Also StartEach, EndEach and End; their variables are global"},
    {"Define: {array a[3];}", "An array, from a[0]"},
    {"ran nran bran biran", "Random: uniform, normal, beta, binomial; srand seeds them"},
    {"func(1,x)", "The first function of the view file, for x from 0 to 1"},
    {"F  G  f  g", "Draw, draw with no corner, move, move with no corner"},
    {"+  -  &  ^  \\  /  |", "Turn, pitch, roll, turn around"},
    {"@v  @R(x,y,z)  @M(x,y,z)", "Roll until level; set the heading; set the position"},
    {"[  ]  %", "Open, close a branch; cut off its rest at the next step"},
    {"#  !  ;  ,", "Thicker, thinner, next and previous colour; a parameter sets it"},
    {"@D(s)  @Di(s)  @Dd(s)", "Set, multiply, divide the scale"},
    {"{  }  .", "Open, fill a polygon; record a corner"},
    {"@O  @o  @c", "A ball, or a disc"},
    {"~l(s)", "The surface l of the view file, scaled"},
    {"@Gs  @Gc(n)  @Ge(n)", "Start, carry on, end a generalised cylinder, in n strips"},
    {"@#(n)  @!(n)", "Its contour; its sides"},
    {"@Ts(n,e)  _(e)", "The elasticity of tropism n; of the old tropism"},
    {"?P(x,y,z)  ?H  ?L  ?U", "The turtle fills in its position, heading, left or up"},
    {"?(2,s) A $", "The modules up to $ follow Lsystem: 2, at the scale s"},
    {"homomorphism", "The rules below are for drawing only"},
    {"decomposition", "The rules below apply after each step"},
};

}  // namespace

std::span<const SymbolHelp> symbolReference(Notation notation) {
    switch (notation) {
        case Notation::fractint: return fractintHelp;
        case Notation::jennings: return jenningsHelp;
        case Notation::script: return scriptHelp;
        case Notation::formula: return formulaHelp;
        case Notation::houdini: return houdiniHelp;
        case Notation::cpfg: return cpfgHelp;
        case Notation::textbook: break;
    }
    return textbookHelp;
}

}  // namespace linden
