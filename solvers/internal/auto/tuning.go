package auto

import "time"

// forever stands for no limit. Small multiples of it do not overflow.
const forever = 10 * 365 * 24 * time.Hour

// What estimates cost. The times are for each order of a plan, and come from
// profiles of the benchmark AutoAgainstTheBest.
const (
	refusalTime        = 10 * time.Nanosecond  // to ask whether a solver applies
	estimateTime       = 50 * time.Nanosecond  // to ask for its work
	costlyEstimateTime = 20 * time.Microsecond // the same, where that runs an approximation
	askingOverhead     = 200                   // orders that stand for the fixed cost of asking
	// Asking may always take trifle, and otherwise one part in askingShare of the best estimate.
	trifle      = 30 * time.Microsecond
	askingShare = 8
)

// How a dynamic program is held to its estimate. Estimates are mostly right
// within a factor of three.
const (
	hopeless   = 4000 * time.Second     // a program estimated above this is not tried
	misjudged  = 3                      // the factor by which an estimate may be off
	rivalSlack = 1.25                   // a program may foresee this much of its rival's estimate
	overrun    = 4                      // and is stopped after this many times that
	patience   = 500 * time.Millisecond // but not sooner, which is within the noise of a busy machine
	// A program estimated below worthATry runs however little time is left.
	worthATry = 100 * time.Millisecond
)

// How the MILP ranks among the others, fitted to HiGHS on the built-in families.
const (
	milpLoading  = 300 * time.Millisecond
	milpPerOrder = 500 * time.Microsecond
	// An engine needs about this long to get as far as an anytime solver has come.
	milpStartPerOrder = 100 * time.Microsecond
	// An engine that returns before this share of its time has given up.
	gaveUp = 0.9
)

// The approximations get one part in so many of the time left, and of the MILP's rank.
const (
	firstPlanShare     = 5
	firstPlanMILPShare = 10
)

// duration turns the steps of a dp.Work, which take about a nanosecond each, into a time.
func duration(steps float64) time.Duration { return time.Duration(min(steps, float64(forever))) }

func times(factor float64, d time.Duration) time.Duration { return duration(factor * float64(d)) }
