// Package limit states the largest input that lotbench accepts.
package limit

const (
	// Quantity bounds every quantity, and total demand. Sums of a few such
	// figures stay below 2^53, so they are exact in a float64 and in JSON.
	Quantity = 1_000_000_000_000_000
	// Figure bounds every cost and energy figure.
	Figure = 1e15
	// Periods bounds the horizon.
	Periods = 10_000_000
	// Sources bounds the modes or levels.
	Sources = 10_000
	// Items bounds the items of an instance.
	Items = 1_000_000
	// Cells bounds periods times sources, the size of a plan.
	Cells = 50_000_000
	// Machines bounds the machines of an energy instance.
	Machines = 1000
	// Segments bounds the entries of a curve.
	Segments = 1000
	// FileBytes bounds an input file.
	FileBytes = 512 << 20
	// WorkbookBytes bounds an xlsx file once unpacked.
	WorkbookBytes = 1 << 30
)
