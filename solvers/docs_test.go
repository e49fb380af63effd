package solvers_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/lotbench/lotbench/generators"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/solvers"
)

var update = flag.Bool("update", false, "rewrite the generated parts of the docs")

// The part of a page after this line is generated.
const marker = "<!-- The rest of this page comes from the code: make docs -->\n"

func TestDocs(t *testing.T) {
	for path, generated := range map[string]string{"../docs/solvers.md": solverTables(), "../docs/generators.md": familyTable()} {
		page, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		written, _, _ := strings.Cut(string(page), marker)
		switch want := written + marker + generated; {
		case *update:
			if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
				t.Fatal(err)
			}
		case string(page) != want:
			t.Errorf("%s is out of date: run make docs", path)
		}
	}
}

func row(cells ...string) string {
	for i := range cells {
		cells[i] = strings.ReplaceAll(cells[i], "|", `\|`)
	}
	return "| " + strings.Join(cells, " | ") + " |\n"
}

func sourceBound(b solvers.Bounds) string { return b.Source.Text }
func ourBound(b solvers.Bounds) string    { return b.Ours.Text }

// byVariant gives one bound, or one for each variant where they differ.
func byVariant(s solvers.Solver, bound func(solvers.Bounds) string) string {
	usual := bound(s.Bounds("", nil))
	text := usual
	for _, variant := range s.Variants {
		if own := bound(s.Bounds(variant, nil)); own != usual {
			text += fmt.Sprintf("; `%s`: %s", variant, cmp.Or(own, "none"))
		}
	}
	return text
}

func solverTables() string {
	var page strings.Builder
	for _, kind := range append([]model.Kind{""}, model.Kinds()...) {
		var rows string
		for _, s := range solvers.All() {
			if len(s.Kinds) == 1 && s.Kinds[0] == kind || len(s.Kinds) != 1 && kind == "" {
				name := "`" + s.ID + "`"
				if s.Variants != nil {
					name += " (`--variant` " + strings.Join(s.Variants, ", ") + ")"
				}
				rows += row(name, s.Assumes, s.Guarantee, byVariant(s, sourceBound), byVariant(s, ourBound), s.Source)
			}
		}
		title := fmt.Sprintf("Kind `%s`", kind)
		if kind == "" {
			title = "Several kinds"
		}
		if rows != "" {
			fmt.Fprintf(&page, "\n## %s\n\n| ID | Takes | Guarantee | The source's time | Our time | Source |\n|---|---|---|---|---|---|\n%s", title, rows)
		}
	}
	return page.String()
}

func familyTable() string {
	table := "\n## Families\n\n| Family | Kind | Instances | Parameters |\n|---|---|---|---|\n"
	for _, f := range generators.Families() {
		var names []string
		for _, p := range f.Parameters {
			names = append(names, p.Name)
		}
		table += row("`"+f.Name+"`", string(f.Kind), f.Summary, strings.Join(names, ", "))
	}
	return table
}
