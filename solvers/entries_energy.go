package solvers

func energyEntries() []Solver { return nil }
