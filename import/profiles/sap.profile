# The operations list of SAP's production order information system (COOIS), in English.
job = Order
op = Operation/Activity
op = Oper./Act.
op = Activity
machine = Work center
duration = Processing time
setup = Setup time
base_quantity =
due = Basic finish date
status = System Status
