name: Voorbeeld BV
store_address: Marktstraat 12
store_postcode: "9000"
store_city: Gent
store_country: BE
locale: nl_BE
tax_ids: [{type: eu_vat, value: BE0123456749}]
bank: {iban: BE68 5390 0754 7034}
days_to_pay: 30
einvoice: {address: "0208:0123456749", company_id: "0123456749", buyer_scheme: "0208"}
plugins:
  - name: A Belgian VAT number is the company number
    when: {billing.country: BE}
    buyer: {address: meta._billing_vat_number, company_id: meta._billing_vat_number}
