#define GROWTH 1.012
#define TURN 10.0
#define RISE 2.6

Lsystem: 1
derivation length: 220
color 0: #fff1dc
color 1: #e0905a
Axiom: &(90)A(1,0)

A(s,n) --> ;(n%6 < 2)#(s*9)F(s)  // one ring of the tube
	+(TURN)/(RISE)A(s*GROWTH,n+1)
endlsystem
