# From reports about the plugin. Advanced Shipment Tracking uses the same key.
- name: Shipment Tracking
  from: meta._wc_shipment_tracking_items.*
  when: {tracking_number: '*'}
  field:
    label: tracking_number
    value: [tracking_provider, custom_tracking_provider, tracking_number]
    templates: [receipt, invoice, packing-slip, email]
