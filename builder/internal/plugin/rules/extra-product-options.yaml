# Read in the plugin's source.
- name: Extra Product Options
  from: line_items.*.meta._tmcartepo_data.*
  option: {name: name, value: value}
