# From reports about the plugin. The saved card is charged when the product is released.
- name: Pre-Orders
  when: {status: pre-ordered, meta._wc_pre_orders_has_payment_token: '*'}
  unless: {meta._wc_pre_orders_has_payment_token: ['0', 'no'], date_paid: '*'}
  payment_state: reserved
