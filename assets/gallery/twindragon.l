Twindragon {
  Angle 4
  Axiom C53FX+C43FX+ ; one colour for each dragon
  X=X+YF
  Y=FX-Y
}
