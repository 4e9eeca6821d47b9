# The cases named after a recording's subject are from WooCommerce: see internal/testkit/recordings.
# None needs a font of the system, so they give the same bytes on any machine.
version: 1
formats: [json, text, html, pdf, escpos]
