formats: [star]
profile: star-tsp100iii
