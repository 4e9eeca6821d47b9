# A store file overrides the store in a bundle. Every key is optional.
name: Maple & Main
logo: logo.png
store_address: 12 Market Street
store_city: Albany
store_state: NY
store_postcode: "12207"
store_country: US
phone: 555 0100
locale: en_US
timezone: America/New_York
tax_ids:
  - type: us_ein
    value: 00-0000000
opening_hours:
  mon: ["08:00", "18:00"]
  tue: ["08:00", "18:00"]
  wed: ["08:00", "18:00"]
  thu: ["08:00", "18:00"]
  fri: ["08:00", "18:00"]
  sat: ["09:00", "14:00"]
policies_and_conditions: Returns within 30 days with this receipt.
labels:
  thank_you_purchase: Thank you, and see you soon!
