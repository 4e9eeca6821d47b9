# Set the meta key to the one that your GST plugin keeps a line's HSN code in.
name: Chai & Co
store_address: 12 Market Road
store_city: Pune
store_state: MH
store_postcode: "411001"
store_country: IN
locale: en_IN
tax_ids:
  - {label: GSTIN, value: 27AAAAA0000A1Z5}
titles:
  invoice: Tax invoice
invoice_shows: [line_tax, place_of_supply, signature]
line_fields:
  - {name: hsn, meta: _hsn_code, label: HSN, templates: [invoice, refund]}
vars:
  upi: shop@examplebank # for upi.xml.tmpl
