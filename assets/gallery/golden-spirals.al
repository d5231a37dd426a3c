GoldenSpirals {~
  Angle 52
  Axiom [C53W]C37!W
  W=VVVVVVVVVVVVV
  V=[=A]++++ ; = hands the heading of + over to the arcs
  A=@1.618034(90A
}
