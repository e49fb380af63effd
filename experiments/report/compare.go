package report

import (
	"fmt"
	"slices"

	"github.com/lotbench/lotbench/experiments/report/internal/document"
	"github.com/lotbench/lotbench/internal/base/tolerance"
	"github.com/lotbench/lotbench/internal/show/chart"
	"github.com/lotbench/lotbench/internal/show/tabular"
)

// comparison sets the runs of one folder against the same runs of another.
type comparison struct {
	a, b            string // the folders' letters
	pairs           int
	duels           []duel
	series          []chart.Series
	changes         tabular.Table
	faults          problems
	sameOptimum     int
	changedInstance int
}

// compare pairs runs by key: the same experiment, instance, solver and options.
func compare(a, b folder) (document.Finding, document.Section, int) {
	c := comparison{a: a.letter, b: b.letter}
	c.changes.Header = []string{"run", "status in " + c.a, "status in " + c.b, "cost in " + c.a, "cost in " + c.b}
	others := map[string]*run{}
	for _, e := range b.experiments() {
		for _, r := range e.runs {
			others[r.Key] = r
		}
	}
	experiments := a.experiments()
	for _, e := range experiments {
		for _, contender := range e.contenders {
			var pairs [][2]*run
			for _, r := range contender.runs {
				if other := others[r.Key]; other != nil && c.add(r, other) {
					pairs = append(pairs, [2]*run{r, other})
				}
			}
			if contender.TimeOf == "" {
				c.race(e.tag(experiments)+contender.name, contender.Label, pairs)
			}
		}
	}
	return c.finding(len(a.Runs), len(b.Runs)), c.section(), len(c.faults.Rows)
}

// add checks a pair of runs, unless their instances turn out to differ.
func (c *comparison) add(a, b *run) bool {
	if a.Instance != b.Instance || a.Periods != b.Periods || a.Terms["file_digest"] != b.Terms["file_digest"] {
		c.changedInstance++
		return false
	}
	c.pairs++
	sameCost := a.hasPlan() == b.hasPlan() && (!a.hasPlan() || tolerance.Same(*a.Cost, *b.Cost))
	switch {
	case a.Status != b.Status || !sameCost:
		c.changes.Add(tabular.Text(a.Key), tabular.Text(string(a.Status)), tabular.Text(string(b.Status)), costCell(a), costCell(b))
	case a.proves() && b.proves():
		c.sameOptimum++
	}
	c.refute(a, b, c.a, c.b)
	c.refute(b, a, c.b, c.a)
	return true
}

func costCell(r *run) tabular.Cell {
	if !r.hasPlan() {
		return tabular.Cell{}
	}
	return stored(*r.Cost, amount(*r.Cost))
}

// refute records a wrong answer that only the other folder's plans show.
func (c *comparison) refute(r, other *run, own, theirs string) {
	if fault := wrong(r, other.instance.cheapest); fault != "" && wrong(r, r.instance.cheapest) == "" {
		c.faults.add(r, fmt.Sprintf("in %s, %s in %s", own, fault, theirs))
	}
}

func (c *comparison) race(subject, label string, pairs [][2]*run) {
	if d := newDuel(c.a, c.b, pairs); d.ratios != nil {
		d.subject = subject
		c.duels = append(c.duels, d)
	}
	for _, pair := range pairs {
		if !pair[0].timed() || !pair[1].timed() {
			continue
		}
		i := slices.IndexFunc(c.series, func(s chart.Series) bool { return s.Name == label })
		if i < 0 {
			i, c.series = len(c.series), append(c.series, chart.Series{Name: label, Style: chart.Style(len(c.series)), Kind: chart.Dots})
		}
		point := chart.Point{X: pair[0].seconds(), Y: pair[1].seconds(), Limited: pair[0].limited() || pair[1].limited()}
		c.series[i].Points = append(c.series[i].Points, point)
	}
}

// sample keeps points at even steps, so that a plot stays small and legible.
func sample(points []chart.Point) []chart.Point {
	kept := make([]chart.Point, min(len(points), 100))
	for i := range kept {
		kept[i] = points[i*len(points)/len(kept)]
	}
	return kept
}

func (c *comparison) finding(inA, inB int) document.Finding {
	const mostSentences = 8
	f := document.Finding{Topic: c.a + " against " + c.b, Alarm: len(c.faults.Rows) > 0 || c.pairs == 0}
	f.Lines = []string{sentences(
		fmt.Sprintf("The folders have %s in common, of %s in %s and %s in %s.", count(c.pairs, "run"), amount(float64(inA)), c.a, amount(float64(inB)), c.b),
		when(c.changedInstance > 0, fmt.Sprintf("The instance has changed under the same name in %s, left out here.", count(c.changedInstance, "run"))),
		when(c.pairs > 0, fmt.Sprintf("Both proved the same optimum in %s, and the status or the cost differs in %d.", count(c.sameOptimum, "run"), len(c.changes.Rows))),
		when(len(c.faults.Rows) > 0, fmt.Sprintf("The plans of one folder show %s in the other.", count(len(c.faults.Rows), "wrong answer"))),
	)}
	for _, d := range c.duels[:min(len(c.duels), mostSentences)] {
		f.Lines = append(f.Lines, d.sentence())
	}
	if len(c.duels) > mostSentences {
		f.Lines = append(f.Lines, "The table of speed-ups has the other solvers.")
	}
	return f
}

func (c *comparison) section() document.Section {
	speed := duelTable(c.duels)
	speed.Caption = "Each marker is one run, and one below the line was faster in " + c.b + ". A solver with very many runs shows an even sample."
	if c.series != nil {
		var times []float64
		for i, series := range c.series {
			c.series[i].Points = sample(series.Points)
			for _, point := range series.Points {
				times = append(times, point.X, point.Y)
			}
		}
		low, high := slices.Min(times), slices.Max(times)
		equal := chart.Series{Name: "equal time", Kind: chart.Reference, Points: []chart.Point{{X: low, Y: low}, {X: high, Y: high}}}
		speed.Charts = []chart.Chart{{
			X:      chart.Axis{Label: "Time in " + c.a, Log: true, Format: duration},
			Y:      chart.Axis{Label: "Time in " + c.b, Log: true, Format: duration},
			Panels: []chart.Panel{{Series: append(c.series, equal)}},
		}}
	}
	return newSection(c.a+" against "+c.b, "compare-"+c.a+"-"+c.b,
		document.Item{Name: "wrong-answers", Title: "Wrong answers", Table: c.faults.Table, Main: true},
		speed,
		document.Item{Name: "changes", Title: "Runs whose status or cost differs", Table: c.changes, Main: true},
	)
}
