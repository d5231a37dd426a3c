SeedHead {~
  Axiom A
  ; ''4 adds four to the number after it at each step.
  A=A\137.50776[''4@Q1M@=1.25(360]
}
