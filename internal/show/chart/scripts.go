package chart

import (
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/width"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// The built-in font holds Latin, Greek and Cyrillic letters. Text in any other
// script is foreign: PNG and PDF draw it with the system's fonts.

func lacks(face font.Face, r rune) bool {
	glyph, _ := face.Face.GlyphIndex(nil, r)
	return glyph == 0 || unicode.Is(unicode.Hebrew, r) // which it holds, but would run from left to right
}

func foreign(face font.Face, s string) bool {
	return slices.ContainsFunc([]rune(s), func(r rune) bool { return lacks(face, r) })
}

// room returns the width that a layout keeps for text. It does not depend on
// the system's fonts, so an SVG is the same on every machine.
func room(face font.Face, s string) vg.Length {
	if !foreign(face, s) {
		return face.Width(s)
	}
	const narrow = 0.65 // of the font's size: a little more than a digit takes
	var sum vg.Length
	for _, r := range s {
		switch kind := width.LookupRune(r).Kind(); {
		case !lacks(face, r):
			sum += face.Width(string(r))
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			sum += face.Font.Size
		default:
			sum += narrow * face.Font.Size
		}
	}
	return sum
}

// anyScript lays text out with room for foreign letters.
type anyScript struct{ text.Handler }

func textHandler() text.Handler { return anyScript{plot.DefaultTextHandler} }

func (h anyScript) Box(s string, f font.Font) (width, height, depth vg.Length) {
	_, height, depth = h.Handler.Box(s, f)
	return room(h.Cache().Lookup(f, f.Size), s), height, depth
}

func (h anyScript) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	face := h.Cache().Lookup(style.Font, style.Font.Size)
	if !foreign(face, s) {
		h.Handler.Draw(c, s, style, at)
		return
	}
	c.Push()
	c.Translate(at)
	c.Rotate(style.Rotation)
	start := vg.Point{X: vg.Length(style.XAlign) * room(face, s)}
	style.Rotation, style.XAlign = 0, text.XLeft
	h.Handler.Draw(c, s, style, start)
	c.Pop()
}

// withSystemFonts draws foreign text as shapes.
type withSystemFonts struct{ vg.CanvasWriterTo }

func (c withSystemFonts) FillString(face font.Face, at vg.Point, s string) {
	if !foreign(face, s) {
		c.CanvasWriterTo.FillString(face, at, s)
		return
	}
	shapes, length := typeset(systemFonts(), face, []rune(s))
	c.Push()
	c.Translate(at)
	c.Scale(min(1, float64(room(face, s)/length)), 1)
	c.Fill(shapes)
	c.Pop()
}

// systemFonts has no font if the system's cannot be read.
var systemFonts = sync.OnceValue(func() *fontscan.FontMap {
	fonts := noFonts()
	// The library insists on saving its index of the fonts.
	if index, err := os.MkdirTemp("", "lotbench-fonts-"); err == nil {
		_ = fonts.UseSystemFonts(index)
		_ = os.RemoveAll(index)
	}
	fonts.SetQuery(fontscan.Query{Families: []string{"Liberation Sans", fontscan.SansSerif}})
	return fonts
})

func noFonts() *fontscan.FontMap { return fontscan.NewFontMap(log.New(io.Discard, "", 0)) }

// typesetting guards the font map and its faces, which cache as they are read.
var typesetting sync.Mutex

// typeset returns the shapes of a line of text that starts at the origin, and
// its length. A character that no font holds is written as its code, so that
// no label vanishes.
func typeset(fonts *fontscan.FontMap, builtIn font.Face, line []rune) (shapes vg.Path, length vg.Length) {
	typesetting.Lock()
	defer typesetting.Unlock()
	if fonts.ResolveFace(' ') == nil {
		return spell(builtIn, 0, line)
	}
	// Shaping rounds to 1/64 of a unit, so it is done at a size where that is nothing.
	const em = 1000
	points := func(v fixed.Int26_6) vg.Length { return vg.Length(v) / 64 / em * builtIn.Font.Size }
	whole := shaping.Input{Text: line, RunEnd: len(line), Direction: di.DirectionLTR, Size: fixed.I(em)}
	for _, run := range visualOrder(new(shaping.Segmenter).Split(whole, fonts)) {
		glyphs := new(shaping.HarfbuzzShaper).Shape(run).Glyphs
		if slices.ContainsFunc(glyphs, func(g shaping.Glyph) bool { return !drawable(run, g) }) {
			spelled, end := spell(builtIn, length, line[run.RunStart:run.RunEnd])
			shapes, length = append(shapes, spelled...), end
			continue
		}
		scale := builtIn.Font.Size / vg.Length(run.Face.Upem())
		for _, glyph := range glyphs {
			drawn, _ := run.Face.GlyphDataOutline(glyph.GlyphID)
			at := vg.Point{X: length + points(glyph.XOffset), Y: points(glyph.YOffset)}
			shapes = append(shapes, trace(drawn.Segments, at, scale)...)
			length += points(glyph.Advance)
		}
	}
	return shapes, length
}

// drawable is false for a character that the font lacks or holds as a bitmap.
func drawable(run shaping.Input, glyph shaping.Glyph) bool {
	_, outlined := run.Face.GlyphDataOutline(glyph.GlyphID)
	return glyph.GlyphID != 0 && (outlined || glyph.Width == 0)
}

// spell writes text in the built-in font from start on, with two rows of
// hexadecimal digits for each character that it lacks.
func spell(face font.Face, start vg.Length, line []rune) (shapes vg.Path, end vg.Length) {
	small := face
	small.Font.Size /= 2
	for _, r := range line {
		if lacks(face, r) {
			code := fmt.Sprintf("%04X", r)
			shapes = append(shapes, outline(small, vg.Point{X: start, Y: 0.8 * small.Font.Size}, code[:2])...)
			shapes = append(shapes, outline(small, vg.Point{X: start}, code[2:])...)
			start += small.Width(code[2:] + " ")
			continue
		}
		shapes = append(shapes, outline(face, vg.Point{X: start}, string(r))...)
		start += face.Width(string(r))
	}
	return shapes, start
}

// visualOrder lists runs from left to right. The line reads as its first run
// does, and each stretch of runs that read the other way is reversed within it.
func visualOrder(runs []shaping.Input) []shaping.Input {
	reading, start := runs[0].Direction.Progression(), 0
	for end := range len(runs) + 1 {
		if end == len(runs) || runs[end].Direction.Progression() == reading {
			slices.Reverse(runs[start:end])
			start = end + 1
		}
	}
	if reading != di.FromTopLeft {
		slices.Reverse(runs)
	}
	return runs
}

// trace returns the shape of a glyph of a system font.
func trace(segments []opentype.Segment, at vg.Point, scale vg.Length) vg.Path {
	var path vg.Path
	for _, segment := range segments {
		var points []vg.Point
		for _, p := range segment.ArgsSlice() {
			points = append(points, at.Add(vg.Point{X: vg.Length(p.X), Y: vg.Length(p.Y)}.Scale(scale)))
		}
		extend(&path, segment.Op == opentype.SegmentOpMoveTo, points...)
	}
	return path
}
