name: Maple & Main
logo: ../logo.svg
theme:
  accent: "#b4442c"
  logo_width: 20mm
