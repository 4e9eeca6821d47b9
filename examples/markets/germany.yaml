# A German invoice must state the date of supply. It is the day on which the order was completed, so make the invoice then;
# before that, there is a warning.
name: Beispiel GmbH
store_address: Marktstraße 12
store_postcode: "34117"
store_city: Kassel
store_country: DE
locale: de_DE
tax_ids:
  - {label: USt-IdNr., value: DE000000000}
invoice_shows: [supply_date]
bank:
  iban: DE89 3704 0044 0532 0130 00
days_to_pay: 14
