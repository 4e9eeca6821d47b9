# Read in the plugin's source.
- name: Checkout Add-Ons
  from: fee_lines.*.meta._wc_checkout_add_on_label
  option: {value: .}
