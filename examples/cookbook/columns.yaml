pictures: products
columns:
  invoice: [picture, sku, name, qty, price, amount]
