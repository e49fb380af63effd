package milp

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/lotbench/lotbench/internal/derive/reshape"
	"github.com/lotbench/lotbench/internal/testkit/cases"
	"github.com/lotbench/lotbench/model"
)

var cbcOptimum = regexp.MustCompile(`^Optimal - objective value (\S+)`)

func TestCBCSolvesExports(t *testing.T) {
	needEngine(t, "cbc")
	eachForm(t, cbcSolvesExports)
}

func cbcSolvesExports(t *testing.T, kind model.Kind, form string) {
	all := slices.DeleteFunc(casesOf(t, kind, form), func(c cases.Case) bool { return c.Instance.Periods() > 8 })
	var sample []cases.Case
	for i := 0; i < len(all); i += max(len(all)/6, 1) {
		sample = append(sample, all[i])
	}
	if i := slices.IndexFunc(all, func(c cases.Case) bool { return c.Optimum == nil }); i >= 0 {
		sample = append(sample, all[i])
	}
	if kind == model.Single { // the extended formulation needs a constant for the initial stock
		stocked := table4(3)
		stocked.InitialStock = 90
		sample = append(sample, cases.Case{Instance: stocked, Optimum: new(167.0)})
	}
	for _, c := range sample {
		c.Instance = reshape.Clone(c.Instance)
		c.Instance.Name += "\nEnd\r\nENDATA \\ é"
		for _, format := range []string{"lp", "mps"} {
			var file bytes.Buffer
			if err := Export(&file, c.Instance, form, format); err != nil {
				t.Fatal(err)
			}
			folder := t.TempDir()
			if err := os.WriteFile(filepath.Join(folder, "model."+format), file.Bytes(), 0o600); err != nil {
				t.Fatal(err)
			}
			cbc := exec.Command("cbc", "model."+format, "-ratioGap", "0", "-solve", "-solution", "solution")
			cbc.Dir = folder
			log, _ := cbc.CombinedOutput() // it may crash after it finds a model infeasible
			if c.Optimum == nil {
				if !bytes.Contains(log, []byte("infeasible")) {
					t.Errorf("%q as %s is infeasible, but CBC says:\n%s", c.Instance.Name, format, log)
				}
				continue
			}
			solution, err := os.ReadFile(filepath.Join(folder, "solution"))
			match := cbcOptimum.FindSubmatch(solution)
			if match == nil {
				t.Fatalf("%q as %s: %v\n%s", c.Instance.Name, format, err, log)
			}
			if got, err := strconv.ParseFloat(string(match[1]), 64); err != nil || !near(got, *c.Optimum) {
				t.Errorf("%q as %s: CBC finds %s, want %v", c.Instance.Name, format, match[1], *c.Optimum)
			}
		}
	}
}
