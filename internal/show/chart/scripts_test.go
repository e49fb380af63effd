package chart

import (
	"bytes"
	"testing"

	"github.com/go-text/typesetting/language"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

func builtIn() font.Face { return textHandler().Cache().Lookup(sans(10), 10) }

// Labels that vanished, or became empty boxes, would give the same picture.
func TestLabelsInAnyScriptAreDrawn(t *testing.T) {
	for _, format := range []string{"png", "pdf"} {
		seen := map[string]string{}
		for _, name := range []string{"倉庫", "工場", "مصنع", "مخزن"} {
			series := Series{Name: name, Points: []Point{{X: 1, Y: 1}}}
			data, err := Chart{Panels: []Panel{{Series: []Series{series}}}}.Figure().Render(format)
			if err != nil {
				t.Fatal(err)
			}
			if other, ok := seen[string(data)]; ok {
				t.Errorf("%s and %s give the same %s", name, other, format)
			}
			seen[string(data)] = name
		}
	}
}

func TestWithoutAFontTheCodeIsDrawn(t *testing.T) {
	got, _ := typeset(noFonts(), builtIn(), []rune("倉"))
	if want := outline(builtIn(), vg.Point{}, "5009"); len(got) != len(want) {
		t.Errorf("drew %d segments, want the %d of the code", len(got), len(want))
	}
}

func TestASystemFontDrawsTheLetter(t *testing.T) {
	systemFonts().SetScript(language.Han)
	if face := systemFonts().ResolveFace('倉'); face == nil {
		t.Skip("the system has no fonts")
	} else if _, ok := face.NominalGlyph('倉'); !ok {
		t.Skip("the system has no font for Chinese")
	}
	if shapes, length := typeset(systemFonts(), builtIn(), []rune("倉庫")); len(shapes) == 0 || length < 19 || length > 21 {
		t.Errorf("two square letters of size 10 have %d segments and a length of %v", len(shapes), length)
	}
}

func TestSVGKeepsForeignTextAsText(t *testing.T) {
	data, err := Chart{Panels: []Panel{{Title: "倉庫 1"}}}.Figure().Render("svg")
	if err != nil || !bytes.Contains(data, []byte(">倉庫 1</text>")) {
		t.Errorf("the title is not in the SVG: %v", err)
	}
}
