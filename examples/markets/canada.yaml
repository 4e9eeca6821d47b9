# From CAD 500, an invoice also states the terms of payment.
name: Example Goods Inc.
store_country: CA
locale: en_CA
tax_ids:
  - {label: GST/HST no., value: 000000000 RT0001}
days_to_pay: 30
