package chart

import (
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// outlined draws text as shapes. The PDF canvas would embed a whole font in
// each file, and garble every character outside ASCII.
type outlined struct{ vg.CanvasWriterTo }

func (c outlined) FillString(face font.Face, at vg.Point, s string) {
	if path := outline(face, at, s); len(path) > 0 {
		c.Fill(path)
	}
}

// outline returns the shapes of text in the built-in font.
func outline(face font.Face, at vg.Point, s string) vg.Path {
	units := fixed.Int26_6(face.Face.UnitsPerEm())
	scale := face.Font.Size / vg.Length(units)
	point := func(p fixed.Point26_6) vg.Point {
		return vg.Point{X: at.X + vg.Length(p.X)*scale, Y: at.Y - vg.Length(p.Y)*scale}
	}
	var (
		buffer sfnt.Buffer
		path   vg.Path
	)
	for _, r := range s {
		glyph, _ := face.Face.GlyphIndex(&buffer, r)
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, units, nil)
		for _, segment := range segments {
			points := []vg.Point{point(segment.Args[0])}
			if segment.Op == sfnt.SegmentOpQuadTo { // TrueType's only curve
				points = append(points, point(segment.Args[1]))
			}
			extend(&path, segment.Op == sfnt.SegmentOpMoveTo, points...)
		}
		at.X += face.Width(string(r))
	}
	return path
}

// extend adds a move, a line or a Bézier curve, which ends at the last point.
func extend(path *vg.Path, move bool, points ...vg.Point) {
	switch to := points[len(points)-1]; {
	case move:
		path.Move(to)
	case len(points) == 1:
		path.Line(to)
	case len(points) == 2: // PDF has cubic curves only
		pen, control := (*path)[len(*path)-1].Pos, points[0].Scale(2.0/3)
		path.CubeTo(pen.Scale(1.0/3).Add(control), to.Scale(1.0/3).Add(control), to)
	default:
		path.CubeTo(points[0], points[1], to)
	}
}
