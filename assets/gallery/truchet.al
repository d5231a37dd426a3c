Truchet {~7
  Angle 4
  Axiom T+T+T+T
  ; A tile is drawn one of two ways, and holds four for the next step.
  T=,1,1
  T=[G+G[G|L][|G|L]@.5T+T+T+T],
  T=[G+G[G|R][|G|R]@.5T+T+T+T]
  L= ; the arcs of the step before are dropped
  R=
}
