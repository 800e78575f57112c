# Which orders are late, learned from three related tables. An order has one customer and several
# items. The rows are made up, and a few labels are wrong on purpose.
background:
  - file: orders/orders.csv
  - file: orders/customers.csv
  - file: orders/items.csv
options:
  label: late
