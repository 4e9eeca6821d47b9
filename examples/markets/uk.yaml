# A full VAT invoice has the date of supply, and each line's net amount.
name: Example Supplies Ltd
store_address: 12 Market Street
store_city: Bristol
store_postcode: BS1 4DJ
store_country: GB
locale: en_GB
tax_ids:
  - {label: VAT no., value: GB000 0000 00}
titles:
  invoice: VAT invoice
invoice_shows: [supply_date, line_tax]
bank:
  account: Sort code 00-00-00, account 00000000
days_to_pay: 30
