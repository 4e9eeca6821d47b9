paper: letter
theme:
  letterhead: letterhead.svg
