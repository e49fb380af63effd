package document

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/lotbench/lotbench/internal/base/atomicfile"
	"github.com/lotbench/lotbench/internal/show/chart"
	"github.com/lotbench/lotbench/internal/show/tabular"
)

// inventory lists the files of the last report, so that the next can remove
// those that it no longer has, and no file of the user's.
const inventory = ".report-files"

// files holds a report's files by their paths, until all of them are ready.
type files map[string][]byte

// Save writes runs.csv, tables/, plots/ and report.html into a folder.
func (d Document) Save(dir string) (Page, error) {
	made := files{}
	if err := made.add("runs.csv", d.Runs.WriteCSV); err != nil {
		return Page{}, err
	}
	page, err := d.layOut(made)
	if err != nil {
		return Page{}, err
	}
	if err := made.add("report.html", page.write); err != nil {
		return Page{}, err
	}
	return page, made.save(dir)
}

func (f files) add(name string, write func(io.Writer) error) error {
	var out bytes.Buffer
	err := write(&out)
	f[name] = out.Bytes()
	return err
}

// addItems returns the items that have a table or a plot.
func (f files) addItems(items []Item) ([]pageItem, error) {
	var all []pageItem
	for _, item := range items {
		shown, err := f.addItem(item)
		if err != nil {
			return nil, err
		}
		if shown.TablePath != "" || shown.Plots != nil {
			all = append(all, shown)
		}
	}
	return all, nil
}

func (f files) addItem(item Item) (shown pageItem, err error) {
	shown.Item = item
	if len(item.Table.Rows) > 0 {
		shown.TablePath = f.freePath("tables", item.Name, ".csv")
		shown.Table, shown.MoreRows = head(item.Table, pageRows)
		if err := f.addTable(shown.TablePath, item); err != nil {
			return shown, err
		}
	}
	for _, ch := range item.Charts {
		plot, err := f.addPlot(f.freePath("plots", item.Name, ".svg"), ch.Figure())
		if err != nil {
			return shown, err
		}
		plot.Title, plot.Caption = item.Title, item.Caption
		shown.Plots = append(shown.Plots, plot)
	}
	return shown, nil
}

func (f files) addTable(base string, item Item) error {
	data := item.Table
	if len(item.Data.Rows) > 0 {
		data = item.Data
	}
	title, note := tabular.OneLine(item.Title), tabular.OneLine(item.Note)
	return cmp.Or(
		f.add(base+".csv", data.WriteCSV),
		f.add(base+".md", func(w io.Writer) error {
			fmt.Fprintf(w, "**%s**\n\n", tabular.EscapeMarkdown(title))
			err := item.Table.WriteMarkdown(w)
			if note != "" {
				fmt.Fprintf(w, "\n%s\n", tabular.EscapeMarkdown(note))
			}
			return err
		}),
		f.add(base+".tex", func(w io.Writer) error {
			fmt.Fprintln(w, "% Needs \\usepackage{booktabs}. A caption:\n%", tabular.EscapeLaTeX(strings.TrimSpace(title+". "+note)))
			return item.Table.WriteLaTeX(w)
		}),
	)
}

func (f files) addPlot(base string, figure chart.Figure) (pagePlot, error) {
	for _, format := range []string{"svg", "pdf", "png"} {
		data, err := figure.Render(format)
		if err != nil {
			return pagePlot{}, err
		}
		f[base+"."+format] = data
	}
	return newPagePlot(base, figure, f[base+".svg"]), nil
}

// freePath turns any name into a new path, without its extension, that is safe
// on every system and in a link.
func (f files) freePath(folder, name, extension string) string {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	slug := strings.Join(words, "-")
	first := folder + "/" + slug[:min(len(slug), 100)]
	base := first
	for n := 2; f[base+extension] != nil; n++ {
		base = fmt.Sprint(first, "-", n)
	}
	return base
}

func (f files) save(dir string) error {
	old, err := os.ReadFile(filepath.Join(dir, inventory))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	names := slices.Sorted(maps.Keys(f))
	for _, name := range names {
		if err := replace(filepath.Join(dir, name), f[name]); err != nil {
			return err
		}
	}
	for name := range strings.FieldsSeq(string(old)) {
		if folder := path.Dir(name); f[name] == nil && filepath.IsLocal(name) && (folder == "tables" || folder == "plots") {
			if err := os.Remove(filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
	}
	return replace(filepath.Join(dir, inventory), []byte(strings.Join(names, "\n")+"\n"))
}

// replace writes a file wholly or not at all, even beside another process that
// reports on the same folder.
func replace(name string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(name, data)
}
