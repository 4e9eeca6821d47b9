formats: [escpos]
profile: generic
