SnowCrystal {~4
  Angle 6
  ; The arm grows between the dollars, hidden by % from the turtle.
  Axiom %$T$%[A][!A]+[A][!A]+[A][!A]+[A][!A]+[A][!A]+[A][!A]
  A=:2:1&~*1&~A ; *1 copies it; the rest deletes the copy a step later
  T=,3,2,1
  T=F[+@.45T]T,F[+@.7T]T,FT
  F=@1.05F@I1.05
}
