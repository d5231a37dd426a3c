Scrollwork {~
  Angle 12
  Axiom [A]|A
  A=LLL[!@.5:2&A]@.86A ; :2& holds a bud back for two steps
}
