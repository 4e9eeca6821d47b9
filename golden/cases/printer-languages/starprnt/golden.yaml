formats: [star]
profile: star-mc-print3
