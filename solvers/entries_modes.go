package solvers

func modeEntries() []Solver { return nil }
