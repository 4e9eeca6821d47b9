# From reports about the plugin, which makes up a coupon for the points that are spent.
- name: Points and Rewards
  from: coupon_lines.*
  when: {code: wc_points_redemption_*}
  coupon: {label: points}
