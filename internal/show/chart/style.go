// Package chart gives every plot of lotbench one look, and saves it as SVG, PDF
// or PNG. Series differ in marker and dashes as well as in colour, so plots can
// be read in grey and by colour-blind readers.
package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var (
	ink   = color.Gray{Y: 0x22}
	muted = color.Gray{Y: 0x66}
	faint = color.Gray{Y: 0xe4}
)

// New returns an empty plot with the shared fonts, axes and grid.
func New() *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.Title.TextStyle.Font, p.Title.TextStyle.Color, p.Title.Padding = sans(9.5), ink, 4
	p.Title.TextStyle.Handler = textHandler()
	p.Legend.TextStyle = label()
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Label.TextStyle.Color, axis.Label.Padding = sans(9.5), ink, 4
		axis.Tick.Label.Font, axis.Tick.Label.Color = sans(8.5), ink
		axis.Label.TextStyle.Handler, axis.Tick.Label.Handler = textHandler(), textHandler()
		axis.Color, axis.Tick.Color, axis.Tick.Length, axis.Padding = muted, muted, 3, 0
	}
	p.Add(grid{})
	return p
}

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

func label() text.Style {
	return text.Style{Color: ink, Font: sans(9), YAlign: draw.YCenter, Handler: textHandler()}
}

// grid draws a faint line at each labelled tick, as one path to keep files small.
type grid struct{}

func (grid) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	var path vg.Path
	for _, tick := range p.X.Tick.Marker.Ticks(p.X.Min, p.X.Max) {
		if at := x(tick.Value); !tick.IsMinor() && c.ContainsX(at) {
			segment(&path, at, c.Min.Y, at, c.Max.Y)
		}
	}
	for _, tick := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
		if at := y(tick.Value); !tick.IsMinor() && c.ContainsY(at) {
			segment(&path, c.Min.X, at, c.Max.X, at)
		}
	}
	stroke(c, draw.LineStyle{Color: faint, Width: 0.5}, path)
}

func segment(path *vg.Path, x0, y0, x1, y1 vg.Length) {
	path.Move(vg.Point{X: x0, Y: y0})
	path.Line(vg.Point{X: x1, Y: y1})
}

func stroke(c draw.Canvas, style draw.LineStyle, path vg.Path) {
	if len(path) > 0 {
		c.SetLineStyle(style)
		c.Stroke(path)
	}
}

// Style is the look of the nth series of a plot, from 0.
type Style int

// Color returns the series' colour, from the palette of Okabe and Ito.
func (s Style) Color() color.Color {
	palette := [...]uint32{0x0072b2, 0xd55e00, 0x009e73, 0x000000, 0xcc79a7, 0xe69f00, 0x56b4e9}
	rgb := palette[int(s)%len(palette)]
	return color.RGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 0xff}
}

// Line returns the series' line.
func (s Style) Line() draw.LineStyle {
	dashes := [...][]vg.Length{nil, {5, 2}, {1.5, 1.5}, {6, 2, 1.5, 2}, {9, 3}}
	return draw.LineStyle{Color: s.Color(), Width: 1.2, Dashes: dashes[int(s)%len(dashes)]}
}

// Glyph returns the series' marker.
func (s Style) Glyph() draw.GlyphStyle {
	return draw.GlyphStyle{Color: s.Color(), Radius: markerRadius, Shape: s}
}

// DrawGlyph draws the series' shape, filled.
func (s Style) DrawGlyph(c *draw.Canvas, glyph draw.GlyphStyle, at vg.Point) {
	c.SetColor(glyph.Color)
	c.Fill(s.shape(at, glyph.Radius))
}

const markerRadius = 2.8

// shape returns the outline of a circle, square, triangle, diamond, or a
// triangle that points down or right. All cover about the same area.
func (s Style) shape(at vg.Point, radius vg.Length) vg.Path {
	shapes := [...]struct{ corners, turn, size float64 }{
		{12, 0, 1}, {4, 0.125, 1.25}, {3, 0.25, 1.4}, {4, 0, 1.3}, {3, 0.75, 1.4}, {3, 0, 1.4},
	}
	shape := shapes[int(s)%len(shapes)]
	var path vg.Path
	for i := range int(shape.corners) {
		sin, cos := math.Sincos(2 * math.Pi * (shape.turn + float64(i)/shape.corners))
		corner := at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(radius * vg.Length(shape.size)))
		if i == 0 {
			path.Move(corner)
		} else {
			path.Line(corner)
		}
	}
	path.Close()
	return path
}
