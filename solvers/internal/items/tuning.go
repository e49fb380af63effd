package items

// Tolerances. Times are scaled to be near 1, and weights lie between 0 and 1.
const (
	noise      = 1e-13 // an entry of the inverse below this is 0
	loadNoise  = 1e-12 // relative overload that is left for the checker to judge
	tiny       = 1e-9  // of a basic value, and relative of a reduced cost
	leastPivot = 1e-8
	// A weight below leastWeight is 0, and a mean within wholeNoise of a whole number is whole.
	leastWeight = 1e-7
	wholeNoise  = 1e-4
	// boundNoise is the share of its terms that is taken off a bound. The exact
	// solvers agree with brute force to nine digits.
	boundNoise = 1e-9
	// A proof of infeasibility must hold by this share of the weighted capacity.
	refutationMargin = 1e-6
	// A tenth of the tolerance within which two costs count as equal.
	provenGap = 1e-7
	pricesGap = 1e-7
	// leastRelativeGain is the share of an item's mean cost in a period that counts as an improvement.
	leastRelativeGain = 1e-5
)

// What work counts in steps of about a nanosecond: estimates, checked against the CPU time of whole runs.
const (
	plainStepsPerPeriod     = 15
	pivotStepsPerPeriod     = 25
	catalogueStepsPerPeriod = 1000 // beyond the solver's own estimate
	checkStepsPerOrder      = 60
	nodeSteps               = 500
	milpSteps               = 3e8 // an item that no dynamic program solves
	stepsBetweenChecks      = 2e5 // of the context
)

// The simplex method. The limits guard against rounding and cycling, and are seldom reached.
const (
	refactorInterval = 200     // pivots, plus one for each period
	mostPivots       = 50      // for each member and period, in one optimisation
	poolSize         = 24      // plans of an item; searching more would cost as much as solving it
	generationRounds = 3       // exact solves of such an item at one node
	mostHeldEntries  = 1 << 24 // of the inverses that a tree keeps for backtracking
)

// The cost of overtime, in multiples of an item's mean cost in a period.
const (
	firstOvertimeCost   = 0.25
	searchOvertimeCost  = 100 // or of the highest price, if that is more
	suspectOvertimeCost = 1e3 // from here on the prices are tried as a proof of infeasibility
	lastOvertimeCost    = 1e8
	overtimeGrowth      = 4
)

// The search. These values were chosen by judgement, and checked by the excess after
// 10⁹ steps on the F and G files of Trigeiro, Thomas and McClain and on the families
// items and items-rules. They were not swept one by one.
const (
	seed              = 1
	firstPenalty      = 2 // times the node's gap
	penaltyGrowth     = 4
	mostPenaltyRaises = 20
	mostGain          = 2   // that a decision is credited with, in multiples of setupWorth
	priorDistance     = 0.3 // the weight of the mean in a pseudo-cost
	diveMembers       = 30  // plus one for each period
	longestDive       = 40  // nodes for each period, once a plan is within closeGap of the bound
	closeGap          = 0.05
	roundingMembers   = 4 // for each period
	roundingRounds    = 12
	reserveGrowth     = 1.5 // times a period's overload
	diveNodes         = 100
	plainMembers      = 30 // items in a neighbourhood, if all are plain
	otherMembers      = 10 // and otherwise
	leastItems        = 3  // whose setups are freed
	firstSize         = 40 // free setups
	leastSize         = 12
	sizeGrowth        = 1.1
	sizeShrink        = 1.1
	baseNodes         = 100
	nodesGrowth       = 5 // for each neighbourhood since the last gain
	refitRounds       = 8
)

// Long horizons, checked in the same way on those families at 100 to 1,000 periods.
const (
	sweepCycles       = 6 // mean times between an item's orders that a window spans
	leastSweepWidth   = 40
	mostSweepWidth    = 250
	quickSweeps       = 2 // that only dive
	firstSweepEffort  = 0.002
	sweepEffortGrowth = 1.5
	mostPricedPeriods = 500 // beyond which the best prices would take more than their budget
)

// Budgets in steps. The hardest G file with a known optimum reached it after 4·10⁹.
const (
	pricesBudget         = 3e10
	leastRepairBudget    = 5e7 // or as much as the dive took
	localBudget          = 1e9
	searchBudget         = 1e10
	searchBudgetPerOrder = 1.5e5 // where that is more
	patienceBudget       = 4e9   // since the last gain
	patiencePerOrder     = 2e7   // where that is less
	shareBeforeMILP      = 0.25  // of these, where not all items are plain
)

// The MILP. Windows of 72 orders and 100 nodes took HiGHS seconds each, and gained nothing.
const (
	windowOrders    = 48
	windowNodes     = 20
	mostWindows     = 100
	vainWindows     = 6    // in a row, which end the search
	smallOrders     = 72   // up to here the whole instance is the window
	mostWholeOrders = 5000 // up to here the MILP gets the whole instance if the search found no plan
	wholeNodes      = 2000
)

// windowItems holds the numbers of items that the windows take in turn.
var windowItems = []int{6, 3, 10}
