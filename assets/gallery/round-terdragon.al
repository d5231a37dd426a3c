RoundTerdragon {~
  Angle 3
  Axiom C43XLC53XLC37XL
  X=XLXRX
}
