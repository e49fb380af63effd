package document

import (
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"

	"github.com/lotbench/lotbench/internal/show/chart"
)

//go:embed page.html
var pageTemplate string

// pageRows is the most rows that the page shows of a table.
const pageRows = 100

type page struct {
	Document
	Parts []pageSection
}

type pageSection struct {
	Title string
	Items []pageItem
}

type pageItem struct {
	Item
	TablePath string // without its extension
	MoreRows  int
	Plots     []pagePlot
}

type pagePlot struct {
	Path          string // without its extension
	Source        template.URL
	Width, Height int  // in pixels
	Wide          bool // too wide to shrink onto a phone
}

func newPagePlot(path string, figure chart.Figure, svg []byte) pagePlot {
	const pixelsPerPoint = 1.6
	return pagePlot{
		Path:   path,
		Source: template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg)),
		Width:  int(figure.Width * pixelsPerPoint), Height: int(figure.Height * pixelsPerPoint),
		Wide: figure.Width > 400,
	}
}

func (p page) write(w io.Writer) error {
	parsed, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	return parsed.Execute(w, p)
}
