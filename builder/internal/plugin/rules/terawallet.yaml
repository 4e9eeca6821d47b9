# Read in the plugin's source. A part that is paid from the wallet is a negative fee.
- name: TeraWallet
  from: fee_lines.*
  when: {meta._legacy_fee_key: _via_wallet_partial_payment}
  payment: {amount: total}
