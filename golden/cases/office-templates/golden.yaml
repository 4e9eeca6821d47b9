templates: [invoice, packing-slip, refund, email]
formats: [json, text, html, pdf]
