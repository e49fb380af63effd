package highs

import (
	"slices"
	"strconv"
	"strings"
)

// Trust says what lotbench does with a release of HiGHS.
type Trust int

// The degrees of trust.
const (
	Unusable        Trust = iota // it lacks options that every solve sets
	Doubted                      // used when asked for by name, or when highs-wasm cannot be had
	WithoutPresolve              // used, with its presolve off
	Trusted
)

// release stands for the versions from its own up to the next row's.
type release struct {
	from  []int
	trust Trust
	why   string
}

// releases is the table of docs/engines.md, newest first. The presolve of 1.14.0
// is at fault in HiGHS's issues 3043, 3073 and 3094, and that of earlier
// versions in its issues 1273, 1725 and 2806.
var releases = []release{
	{[]int{1, 15}, Trusted, ""},
	{[]int{1, 14}, WithoutPresolve, "ran without its presolve, which proves wrong optima; 1.15.0 mends that"},
	{[]int{1, 6}, Doubted, "is too old to trust: wrong optima have been reported of versions before 1.15.0"},
	{nil, Unusable, "is too old to run: it lacks options that lotbench sets; install 1.15.0 or later"},
}

// heuristicSwitches is the first version in which single heuristics can be switched off.
var heuristicSwitches = []int{1, 11}

func releaseOf(version string) release {
	return releases[slices.IndexFunc(releases, func(r release) bool { return since(version, r.from) })]
}

// TrustIn returns the trust in a version such as "1.14.0".
func TrustIn(version string) Trust { return releaseOf(version).trust }

func since(version string, first []int) bool {
	var numbers []int
	for part := range strings.SplitSeq(version, ".") {
		number, _ := strconv.Atoi(part) // versionLine admits only digits
		numbers = append(numbers, number)
	}
	return slices.Compare(numbers, first) >= 0
}
