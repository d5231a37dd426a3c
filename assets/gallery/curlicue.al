Curlicue {~
  Axiom A
  A=AD'\0 ; ' adds one to the next number at each step
}
