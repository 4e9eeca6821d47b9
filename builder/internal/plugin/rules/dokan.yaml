# From reports about the plugin, which adds the order's sellers to the REST reply.
- name: Dokan
  from: stores.*
  field: {label: seller, value: shop_name, templates: [receipt, invoice, gift, packing-slip, refund, email]}
