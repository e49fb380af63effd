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

// Page is a document whose tables and plots have their files.
type Page struct {
	Document
	Problems   []pageItem
	Overview   pageItem
	MainPlots  []pagePlot
	MainTables []pageItem
	Parts      []pageSection
}

type pageSection struct {
	Section
	Index int // among the document's sections
	Items []pageItem
}

type pageItem struct {
	Item
	TablePath string // without its extension
	MoreRows  int
	Links     []int // the section that each row leads to, if any
	Plots     []pagePlot
}

type pagePlot struct {
	Title, Caption string
	Path           string // without its extension
	Source         template.URL
	Width, Height  int  // in pixels
	Wide           bool // too wide to shrink onto a phone
}

func (d Document) layOut(made files) (p Page, err error) {
	p.Document = d
	if p.Overview, err = made.addItem(d.Overview); err != nil {
		return p, err
	}
	p.Overview.Links = d.Links
	if p.Problems, err = made.addItems(d.Problems); err != nil {
		return p, err
	}
	for i, section := range d.Sections {
		items, err := made.addItems(section.Items)
		if err != nil {
			return p, err
		}
		if items != nil || section.Remarks != nil {
			p.Parts = append(p.Parts, pageSection{section, i, items})
		}
		p.bringForward(section.Title, items)
	}
	return p, nil
}

// bringForward takes a section's main plots and tables. A lone plot stands for
// its section, and gets that title.
func (p *Page) bringForward(title string, items []pageItem) {
	var plots []pagePlot
	for _, item := range items {
		if item.MainPlot && item.Plots != nil {
			plots = append(plots, item.Plots[0])
		}
		if item.MainTable && item.TablePath != "" {
			p.MainTables = append(p.MainTables, item)
		}
	}
	if len(plots) == 1 {
		plots[0].Title = title
	}
	p.MainPlots = append(p.MainPlots, plots...)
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

func (p Page) write(w io.Writer) error {
	parsed, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	return parsed.Execute(w, p)
}
