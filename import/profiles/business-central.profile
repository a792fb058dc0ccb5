# Business Central's Prod. Order Routing lines. Run Time is for a piece, and No. is the machine.
job = Prod. Order No.
op = Operation No.
machine = No.
setup = Setup Time
unit_time = Run Time
quantity = Input Quantity
lag = Move Time
unit = min
