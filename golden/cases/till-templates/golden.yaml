templates: [gift, kitchen]
