RoundDragon {~
  Angle 4
  Axiom X
  X=XLY
  Y=XRY
}
