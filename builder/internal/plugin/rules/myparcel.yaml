# From reports about the plugin. Its Belgian edition has "be" in the key.
- name: MyParcel
  from: meta._myparcel*_delivery_options
  unless: {isPickup: false}
  pickup:
    name: pickupLocation.location_name
    address_1: pickupLocation.street
    number: pickupLocation.number
    postcode: pickupLocation.postal_code
    city: pickupLocation.city
    country: pickupLocation.cc
