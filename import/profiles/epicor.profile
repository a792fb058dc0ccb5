# Epicor's JobOper table. Its estimates are hours.
job = JobNum+AssemblySeq
job = JobNum
op = OprSeq
machine = ResourceID
machine = ResourceGrpID
machine = OpCode
duration = EstProdHours
setup = EstSetHours
quantity = RunQty
unit = h
