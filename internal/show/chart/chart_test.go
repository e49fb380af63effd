package chart

import (
	"bytes"
	"encoding/xml"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func sample() Figure {
	return Chart{X: Axis{Label: "1/ε", Log: true}, Y: Axis{Label: "Time", Log: true}, Panels: []Panel{{Series: []Series{{
		Name:   "a<b>&\x00",
		Points: []Point{{X: 1, Y: 2, Low: 1, High: 5}, {X: 2, Y: 0}, {X: 4, Y: 9, Limited: true}, {X: 8, Y: math.NaN(), Limited: true}},
	}}}}}.Figure()
}

func TestSave(t *testing.T) {
	for name, start := range map[string]string{"a.svg": "<?xml", "a.PDF": "%PDF", "a.png": "\x89PNG"} {
		path := filepath.Join(t.TempDir(), name)
		if err := sample().Save(path); err != nil {
			t.Fatal(err)
		}
		if data, _ := os.ReadFile(path); !bytes.HasPrefix(data, []byte(start)) {
			t.Errorf("%s starts with %.10q", name, data)
		}
	}
	if err := sample().Save(filepath.Join(t.TempDir(), "a.gif")); err == nil {
		t.Error("an unknown format was saved")
	}
}

func TestSVGHoldsItsText(t *testing.T) {
	data, err := sample().Render("svg")
	if err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Text []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(data, &svg); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"a<b>& ", "1/ε", "hollow: hit a limit", "hit a limit with no result"} {
		if !slices.Contains(svg.Text, want) {
			t.Errorf("%q is not among %q", want, svg.Text)
		}
	}
}

func TestTicks(t *testing.T) {
	for _, c := range [][2][]float64{
		{logTicks(0.9, 60, 8), {1, 2, 5, 10, 20, 50}},
		{logTicks(5e-7, 300, 5), {1e-6, 1e-4, 1e-2, 1, 100}},
		{linearTicks(-0.5, 10.5, 6), {0, 2, 4, 6, 8, 10}},
	} {
		if !slices.Equal(c[0], c[1]) {
			t.Errorf("ticks %v, want %v", c[0], c[1])
		}
	}
}
