templates: [invoice]
