package solvers

func ruleEntries() []Solver { return nil }
