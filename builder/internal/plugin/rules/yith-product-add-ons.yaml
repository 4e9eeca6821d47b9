# Read in the plugin's source. Each add-on is in an object by its id, and those may be in a list.
- name: YITH Product Add-Ons
  from: [line_items.*.meta._ywapo_meta_data.*, line_items.*.meta._ywapo_meta_data.*.*]
  option: {name: display_label, value: display_value}
