paper: 58mm
