package chart

import (
	"bytes"
	"fmt"
	"image/color"
	"image/png"
	"io"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/lotbench/lotbench/internal/base/atomicfile"
)

// Figure is a drawing of a fixed size, such as the Draw method of a plot.
type Figure struct {
	Width, Height vg.Length
	Draw          func(draw.Canvas)
}

// Save writes the figure in the format that the extension of path names.
func (f Figure) Save(path string) error {
	data, err := f.Render(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.Write(path, data)
}

// Render returns the figure as "svg", "pdf" or "png", on white. The same figure
// gives the same bytes, as long as the system's fonts stay the same.
func (f Figure) Render(format string) ([]byte, error) {
	var canvas vg.CanvasWriterTo
	switch format {
	case "svg":
		canvas = vgsvg.New(f.Width, f.Height)
	case "pdf":
		fixPDFDates()
		canvas = withSystemFonts{outlined{vgpdf.New(f.Width, f.Height)}}
	case "png":
		canvas = withSystemFonts{quickPNG{vgimg.NewWith(vgimg.UseWH(f.Width, f.Height), vgimg.UseDPI(200))}}
	default:
		return nil, fmt.Errorf("a plot is saved as svg, pdf or png, not as %q", format)
	}
	c := draw.New(canvas)
	if format != "png" { // which starts white
		c.SetColor(color.White)
		c.Fill(c.Path())
	}
	f.Draw(c)
	var out bytes.Buffer
	if _, err := canvas.WriteTo(&out); err != nil {
		return nil, err
	}
	if format == "svg" {
		return compact(out.Bytes()), nil
	}
	return out.Bytes(), nil
}

// quickPNG compresses lightly, because compression is most of a report's work.
type quickPNG struct{ *vgimg.Canvas }

func (c quickPNG) WriteTo(w io.Writer) (int64, error) {
	var data bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&data, c.Image()); err != nil {
		return 0, err
	}
	return data.WriteTo(w)
}

var fixPDFDates = sync.OnceFunc(func() {
	fpdf.SetDefaultCreationDate(time.Unix(0, 0).UTC())
	fpdf.SetDefaultModificationDate(time.Unix(0, 0).UTC())
	fpdf.SetDefaultCatalogSort(true)
})

var svgPatterns = sync.OnceValues(func() (fontStyle, path *regexp.Regexp) {
	return regexp.MustCompile(`\s+style="font-family:Liberation Sans;[^"]*?font-size`), regexp.MustCompile(`<path d="[^"]*"`)
})

// compact names the font once, with fonts of the same widths for readers who
// lack it, and cuts the coordinates of paths to a tenth of a point.
func compact(svg []byte) []byte {
	fontStyle, path := svgPatterns()
	svg = fontStyle.ReplaceAllLiteral(svg, []byte(` style="font-size`))
	svg = path.ReplaceAllFunc(svg, func(long []byte) (short []byte) {
		for i, part := range bytes.Split(long, []byte(".")) {
			if rest := bytes.TrimLeft(part, "0123456789"); i > 0 {
				short, part = append(short, '.', part[0]), rest
			}
			short = append(short, part...)
		}
		return short
	})
	return bytes.Replace(svg, []byte("<svg "), []byte(`<svg font-family="Liberation Sans,Arial,Helvetica,sans-serif" `), 1)
}
