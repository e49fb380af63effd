package chart

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Axis describes an axis, whose range follows from the data.
type Axis struct {
	Label string
	Log   bool
	// Include lists values that the range must hold besides the data.
	Include []float64
	// Ticks lists the values to label; round ones are chosen if it is empty.
	Ticks []float64
	// Words makes the axis one of categories, which stand at 0, 1, 2 and so on.
	Words []string
	// Format writes a tick's label; nil writes the plain number.
	Format func(float64) string
}

// holds reports whether a value has a place on the axis.
func (a Axis) holds(value float64) bool {
	return math.Abs(value) < 1e100 && (!a.Log || value > 1e-100)
}

// apply sets up a plot's axis for the values, with at most about most ticks.
// Headroom is a share of their range to keep above them, free of ticks.
func (a Axis) apply(axis *plot.Axis, values []float64, most int, headroom float64) {
	values = slices.DeleteFunc(slices.Concat(values, a.Include, a.Ticks), func(v float64) bool { return !a.holds(v) })
	if len(values) == 0 {
		values = []float64{1}
	}
	low, high := slices.Min(values), slices.Max(values)
	var at []float64
	switch {
	case a.Words != nil:
		axis.Min, axis.Max = -0.5, float64(len(a.Words))-0.5
		var ticks plot.ConstantTicks
		for i, word := range a.Words {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: shorten(word, axis.Tick.Label, 90)})
		}
		axis.Tick.Marker = ticks
		return
	case a.Log:
		// A range of at least 1 to 4 lets what is flat look flat.
		margin := max(math.Pow(high/low, 0.05), math.Sqrt(4*low/high))
		axis.Scale, axis.Min, axis.Max = plot.LogScale{}, low/margin, high*margin
		at = logTicks(axis.Min, axis.Max, most)
		axis.Max *= math.Pow(axis.Max/axis.Min, headroom)
	default:
		if high-low <= 1e-9*max(math.Abs(high), 1) {
			high = low + max(math.Abs(low)/10, 0.01)
		}
		axis.Min, axis.Max = low-(high-low)/20, high+(high-low)/20
		at = linearTicks(axis.Min, axis.Max, most)
		axis.Max += (axis.Max - axis.Min) * headroom
	}
	if len(a.Ticks) > 0 {
		at = slices.Sorted(slices.Values(a.Ticks))
	}
	var ticks plot.ConstantTicks
	for _, value := range at {
		tick := plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'g', 7, 64)}
		if a.Format != nil {
			tick.Label = a.Format(value)
		}
		ticks = append(ticks, tick)
	}
	axis.Tick.Marker = ticks
}

// logTicks returns 1, 2, 5, 10 and so on, or as many powers of ten as fit.
func logTicks(low, high float64, most int) []float64 {
	decades := math.Log10(high / low)
	factors, stride := []float64{1}, int(math.Ceil(decades/float64(most)))
	if 3*decades <= float64(most) {
		factors = []float64{1, 2, 5}
	}
	var ticks []float64
	for power := int(math.Floor(math.Log10(low))); math.Pow10(power) <= high; power++ {
		for _, factor := range factors {
			if value := factor * math.Pow10(power); power%stride == 0 && value >= low && value <= high {
				ticks = append(ticks, value)
			}
		}
	}
	return ticks
}

// linearTicks returns the multiples of a round step.
func linearTicks(low, high float64, most int) []float64 {
	least := (high - low) / float64(most)
	step := math.Pow10(int(math.Floor(math.Log10(least))))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= least {
			step *= factor
			break
		}
	}
	var ticks []float64
	for i := int64(math.Ceil(low / step)); float64(i)*step <= high; i++ {
		ticks = append(ticks, float64(i)*step)
	}
	return ticks
}

// unclutter slants the words of a horizontal axis of the given length, or drops
// some of its numbers, where they would touch.
func (a Axis) unclutter(axis *plot.Axis, length vg.Length) {
	ticks := axis.Tick.Marker.Ticks(axis.Min, axis.Max)
	free := vg.Length(math.Inf(-1))
	for i, tick := range ticks {
		at, half := length*vg.Length(axis.Norm(tick.Value)), axis.Tick.Label.Width(tick.Label)/2+2
		switch {
		case at-half >= free:
			free = at + half
		case a.Words != nil:
			axis.Tick.Label.Rotation, axis.Tick.Label.XAlign, axis.Tick.Label.YAlign = math.Pi/6, draw.XRight, draw.YCenter
		default:
			ticks[i].Label = ""
		}
	}
}
