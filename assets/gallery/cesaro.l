Cesaro {
  Axiom D\90D\90D\90D
  D=D\85D/170D\85D ; D turns by any angle, not only by parts of a circle
}
