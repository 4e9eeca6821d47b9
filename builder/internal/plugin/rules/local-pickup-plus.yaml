# From reports about the plugin.
- name: Local Pickup Plus
  from: shipping_lines.*
  pickup:
    name: meta._pickup_location_name
    address_1: meta._pickup_location_address.address_1
    address_2: meta._pickup_location_address.address_2
    postcode: meta._pickup_location_address.postcode
    city: meta._pickup_location_address.city
    state: meta._pickup_location_address.state
    country: meta._pickup_location_address.country
