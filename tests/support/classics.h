#pragma once

/// Well-known systems, for tests and benchmarks.
namespace linden::classics {

constexpr const char* dragon = "Dragon {\nAngle 4\nAxiom FX\nX=X+YF+\nY=-FX-Y\n}";
constexpr const char* snowflake = "Koch {\nAngle 6\nAxiom F--F--F\nF=F+F--F+F\n}";
constexpr const char* hilbert = "Hilbert {\nAngle 4\nAxiom A\nA=+BF-AFA-FB+\nB=-AF+BFB+FA-\n}";
constexpr const char* levy = "Levy {\nAngle 8\nAxiom F\nF=+F--F+\n}";
constexpr const char* arrowhead = "Arrowhead {\nAngle 6\nAxiom XF\nX=YF+XF+Y\nY=XF-YF-X\n}";
constexpr const char* bush = "Bush {\nAngle 16\nAxiom ++++F\nF=FF-[-F+F+F]+[+F-F-F]\n}";
constexpr const char* plant = "Plant {\nAngle 14\nAxiom F\nF=F[+F]F[-F]F\n}";
constexpr const char* rhombs =
    "Rhombs {\nAngle 10\nAxiom [X]++[X]++[X]++[X]++[X]\nW=YF++ZF----XF[-YF----WF]++\nX=+YF--ZF[---WF--XF]+\n"
    "Y=-WF++XF[+++YF++ZF]-\nZ=--YF++++WF[+ZF++++XF]--XF\nF=\n}";
constexpr const char* roundDragon = "Round {~\nAngle 4\nAxiom X\nX=XLY\nY=XRY\n}";
constexpr const char* leafyBush =
    "angle: 22.5\naxiom: A\nA -> [&FL!A]/////'[&FL!A]///////'[&FL!A]\nF -> S/////F\nS -> FL\n"
    "L -> ['''^^{-f+f+f-|-f+f+f}]";
constexpr const char* pythagoras =
    "axiom: A(1)\nA(s) -> {f(s)-(90)f(s)-(90)f(s)-(90)f(s)}[f(s)+(45)'A(s*0.7071)]"
    "[f(s)-(45)f(s*0.7071)'A(s*0.7071)]";
constexpr const char* randomPlant = "angle: 25\naxiom: F\nF -> F[+F]F[-F]F\nF -> F[+F]F\nF -> F[-F]F";

constexpr const char* sprig = "angle: 40\naxiom: A\nA -> F[&;~leaf(2)]/(100)[&A]/(130)[&;;~bell]A\n";

}  // namespace linden::classics
