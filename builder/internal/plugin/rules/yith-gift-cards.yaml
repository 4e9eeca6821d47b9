# Read in the plugin's source. When an order is saved again, the plugin adds a fee whose name has the codes.
- name: YITH Gift Cards
  from: meta._ywgc_applied_gift_cards.*
  payment: {label: gift_card, amount: ., code: $key}
