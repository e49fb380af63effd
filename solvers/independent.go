package solvers

import "slices"

// Independent reports whether two solvers, given by ID, share neither a recursion
// nor a pruning rule, so that an optimum on which they agree rests on two methods.
// A solver from outside the catalogue is independent of every other. auto is
// independent of none: ask about the solver that it chose.
func Independent(a, b string) bool {
	if a == b || a == autoID || b == autoID {
		return false
	}
	ofB := methodsOf(b)
	return !slices.ContainsFunc(methodsOf(a), func(method string) bool { return slices.Contains(ofB, method) })
}

func methodsOf(id string) []string {
	for _, s := range shared() {
		if s.ID == id {
			return s.methods
		}
	}
	return nil
}
