Lsystem: 1
#define L [+F]
ignore: +
Axiom: B(1)A[C]%
B(x) < A > [C=] : x^2 >= 1 || !x --> L@O(min(x,2))$
	{.f.f} : x
endlsystem
angle factor: 8
line width increment: 1
