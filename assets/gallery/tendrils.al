Tendrils {~
  Axiom ?12\90DA
  ; ?. carries the state of the dice out of a branch.
  A=[(?70@?.85@.84DA?.])?70@?.85@.84DA
}
