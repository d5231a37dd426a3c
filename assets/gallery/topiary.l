#define SIZE 20
#define FORK 42
#define OUTSIDE(u,v) ((u)^2 + (v)^2 - 1)^3 > (u)^2 * (v)^3
Lsystem: 1
angle increment: 90
derivation length: 62
Axiom: #(1.5) F(4) A(0) ?P(0,0)

/* ?P tells a bud where it is. At the edge of the heart, it flowers. */
A(n) > ?P(x,y) : n > 4 && OUTSIDE(x/SIZE, y/SIZE - 1.2) --> ;(2) @O(0.6 + ran(0.7)) %
A(n) : n > 58 --> %
A(n) : n % 10 == 4 --> #(1.5 * 0.94^n) [+(FORK) F A(n+1) ?P(0,0)] -(FORK/2) F A(n+1)
A(n) : n % 10 == 9 --> #(1.5 * 0.94^n) [-(FORK) F A(n+1) ?P(0,0)] +(FORK/2) F A(n+1)
A(n) --> ;(n > 22) +(nran(0,5)) F A(n+1)
endlsystem
