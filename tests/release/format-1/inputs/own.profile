job = Tkt
machine = Zelle
duration = Std
due = Termin
unit = h
