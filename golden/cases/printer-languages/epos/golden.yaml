formats: [epos]
