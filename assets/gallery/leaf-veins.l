LeafVeins {
  Angle 8
  Axiom ++A
  A=F[+W][-W]FA
  W=X
  X=Y
  Y=A
  F=@1.27F@I1.27
}
