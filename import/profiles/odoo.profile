# Odoo's manufacturing orders, exported with their work orders. Odoo counts in minutes.
job = Reference
job = Manufacturing Order
due = Deadline
priority =
unit = min
