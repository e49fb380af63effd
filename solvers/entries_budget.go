package solvers

func budgetEntries() []Solver { return nil }
