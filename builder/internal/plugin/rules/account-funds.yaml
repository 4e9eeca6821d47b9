# Read in the plugin's source. A setting decides whether the funds come off the total.
- name: Account Funds
  from: meta._funds_used
  payment: {label: store_credit, amount: .}
