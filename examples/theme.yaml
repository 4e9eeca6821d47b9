name: Maple & Main
logo: logo.svg
store_address: 12 Market Street
store_city: Albany
store_state: NY
store_postcode: "12207"
store_country: US
email: hello@shop.example
theme:
  accent: "#0a7d55"
