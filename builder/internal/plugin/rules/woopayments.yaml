# From reports about the plugin. An authorization that is cancelled leaves the order "refunded", though nothing was paid.
- name: Authorization cancelled in WooPayments
  when: {meta._intention_status: canceled}
  unless: {date_paid: '*', date_paid_gmt: '*'}
  payment_state: due
