# Even the till receipt is titled "Tax Invoice".
name: Example Trading LLC
store_city: Dubai
store_country: AE
tax_ids:
  - {label: TRN, value: "100000000000003"}
titles:
  receipt: Tax Invoice
  invoice: Tax Invoice
  refund: Tax Credit Note
invoice_shows: [supply_date, line_tax]
