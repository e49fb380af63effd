package solvers

import (
	"slices"
	"strings"
)

// Independent reports whether two solvers share neither a recursion nor a pruning
// rule, so that an optimum on which they agree rests on two methods. Each is given
// by its ID, or as "ID:variant", since a variant may leave a rule out. A solver from
// outside the catalogue is independent of every other. auto is independent of none:
// ask about the solver that it chose.
func Independent(a, b string) bool {
	idA, ofA := methodsOf(a)
	idB, ofB := methodsOf(b)
	if idA == idB || idA == autoID || idB == autoID {
		return false
	}
	return !slices.ContainsFunc(ofA, func(method string) bool { return slices.Contains(ofB, method) })
}

func methodsOf(name string) (id string, methods []string) {
	id, variant, _ := strings.Cut(name, ":")
	for _, s := range shared() {
		if s.ID != id {
			continue
		}
		if own, differ := s.variantMethods[variant]; differ {
			return id, own
		}
		return id, s.methods
	}
	return id, nil
}
