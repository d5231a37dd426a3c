StringArt {~
  Angle 180
  Axiom A
  ; G and M follow separate headings. " ties the thread, and "" its other end.
  A=[[G".][M"".]]+\4A
}
