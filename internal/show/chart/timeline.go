package chart

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Timeline is strips of bars, one under another, over the same periods.
type Timeline struct {
	Title, Axis string
	Labels      []string // of the periods; numbers if nil
	Strips      []Strip
}

// Strip has one bar for each period, and perhaps a limit drawn as a dashed line.
type Strip struct {
	Name      string
	Style     Style
	Bars      []float64
	LimitName string
	Limit     []float64
}

// mostBars is how many bars fit across a page. A longer horizon gets one bar
// for each run of periods, over the range of their values.
const mostBars = 400

// Figure lays the timeline out.
func (tl Timeline) Figure() Figure {
	const width, stripHeight, top, bottom = 520, 88, 22, 30
	return Figure{Width: width, Height: top + bottom + stripHeight*vg.Length(len(tl.Strips)), Draw: func(c draw.Canvas) {
		c = draw.Crop(c, margin, -3*margin, 0, 0)
		centred := label()
		centred.XAlign = draw.XCenter
		c.FillText(centred, vg.Point{X: c.Center().X, Y: c.Max.Y - 10}, shorten(tl.Title, centred, c.Size().X))
		axis, periods := tl.Axis, len(tl.Strips[0].Bars)
		if run := periodsPerBar(periods); run > 1 {
			axis += fmt.Sprintf(" (each bar shows the extremes of %d periods)", run)
		}
		c.FillText(centred, vg.Point{X: c.Center().X, Y: c.Min.Y + 9}, shorten(axis, centred, c.Size().X))

		plots := make([][]*plot.Plot, len(tl.Strips))
		for i, strip := range tl.Strips {
			plots[i] = []*plot.Plot{strip.plot(tl.ticks(periods, i == len(tl.Strips)-1))}
		}
		const heading = 17
		tiles := draw.Tiles{Rows: len(plots), Cols: 1, PadY: heading + 2, PadTop: heading}
		for i, row := range plot.Align(plots, tiles, draw.Crop(c, 0, 0, bottom-12, -top)) {
			plots[i][0].Draw(row[0])
			tl.Strips[i].head(plots[i][0].DataCanvas(row[0]))
		}
	}}
}

func periodsPerBar(periods int) int { return (periods + mostBars - 1) / mostBars }

// ticks marks as many periods as their labels leave room for.
func (tl Timeline) ticks(periods int, labelled bool) plot.ConstantTicks {
	name := func(t int) string {
		if tl.Labels == nil {
			return strconv.Itoa(t + 1)
		}
		return shorten(tl.Labels[t], label(), 70)
	}
	var widest vg.Length
	for t := periods - 1; t >= 0; t -= periodsPerBar(periods) {
		widest = max(widest, label().Width(name(t)))
	}
	room := 440 / float64(widest+8)
	first, stride := 0, int(math.Ceil(float64(periods)/room))
	if tl.Labels == nil && stride > 1 {
		round := linearTicks(0, float64(periods), int(room/2))
		stride = int(round[1])
		first = stride - 1
	}
	var ticks plot.ConstantTicks
	for t := first; t < periods; t += stride {
		if ticks = append(ticks, plot.Tick{Value: float64(t), Label: " "}); labelled {
			ticks[len(ticks)-1].Label = name(t)
		}
	}
	return ticks
}

// shownLimit leaves out a limit so far above the bars that it would flatten them.
func (s Strip) shownLimit() []float64 {
	if s.Limit == nil || slices.Min(s.Limit) > 5*slices.Max(s.Bars) && slices.Max(s.Bars) > 0 {
		return nil
	}
	return s.Limit
}

func (s Strip) plot(ticks plot.ConstantTicks) *plot.Plot {
	p := New()
	p.Add(s)
	p.X.Min, p.X.Max, p.X.Tick.Marker = -0.5, float64(len(s.Bars))-0.5, ticks
	low, high := min(0, slices.Min(s.Bars)), max(1, slices.Max(s.Bars))
	if limit := s.shownLimit(); limit != nil {
		high = max(high, min(5*high, slices.Max(limit)), slices.Min(limit))
	}
	number := func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
	Axis{Format: number}.apply(&p.Y, []float64{low, high}, int(min(3, high-low+1)), 0)
	if low == 0 {
		p.Y.Min = 0
	}
	return p
}

// head names the strip and its limit above it.
func (s Strip) head(c draw.Canvas) {
	style, y := label(), c.Max.Y+9
	c.FillText(style, vg.Point{X: c.Min.X, Y: y}, s.Name)
	style.XAlign, style.Color = draw.XRight, muted
	switch {
	case s.shownLimit() != nil:
		c.FillText(style, vg.Point{X: c.Max.X, Y: y}, s.LimitName)
		end := c.Max.X - style.Width(s.LimitName) - 4
		c.StrokeLine2(limitLine(), end-sampleWidth, y-1.5, end, y-1.5)
	case s.Limit != nil:
		c.FillText(style, vg.Point{X: c.Max.X, Y: y}, fmt.Sprintf("%s is off the scale, at %.6g or more", s.LimitName, slices.Min(s.Limit)))
	}
}

func limitLine() draw.LineStyle {
	return draw.LineStyle{Color: ink, Width: 0.9, Dashes: []vg.Length{4, 2}}
}

// Plot implements plot.Plotter.
func (s Strip) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	run, limit := periodsPerBar(len(s.Bars)), s.shownLimit()
	gap := 0.12
	if len(s.Bars) > 100 {
		gap = 0
	}
	var bars, line vg.Path
	for from := 0; from < len(s.Bars); from += run {
		to := min(from+run, len(s.Bars))
		left, right := float64(from)-0.5, float64(to)-0.5
		if low, high := min(0, slices.Min(s.Bars[from:to])), max(0, slices.Max(s.Bars[from:to])); low < high {
			bar := vg.Rectangle{Min: vg.Point{X: x(left + gap), Y: y(low)}, Max: vg.Point{X: x(right - gap), Y: y(high)}}
			bars = append(bars, bar.Path()...)
		}
		if limit == nil {
			continue
		}
		height := y(min(p.Y.Max, slices.Max(limit[from:to])))
		if from == 0 {
			line.Move(vg.Point{X: x(left), Y: height})
		}
		line.Line(vg.Point{X: x(left), Y: height})
		line.Line(vg.Point{X: x(right), Y: height})
	}
	if bars != nil {
		c.SetColor(s.Style.Color())
		c.Fill(bars)
	}
	stroke(c, limitLine(), line)
}
