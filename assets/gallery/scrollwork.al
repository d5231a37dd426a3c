Scrollwork {~
  Angle 18
  Axiom [A]|A
  A=@.95L@.95L[!@.42:1&A]@.95L@.95LA ; :1& holds a bud back for a step
}
