# The till receipt serves as the tax invoice, so it says so.
name: Example Goods Pty Ltd
store_country: AU
locale: en_AU
tax_ids:
  - {label: ABN, value: 00 000 000 000}
titles:
  receipt: Tax invoice
  invoice: Tax invoice
  refund: Adjustment note
