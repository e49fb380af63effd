package milp

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
)

var cbcOptimum = regexp.MustCompile(`^Optimal - objective value (\S+)`)

func TestCBCSolvesExports(t *testing.T) {
	needEngine(t, "cbc")
	for i, c := range casesOf(t, "single", "aggregated") {
		if i%7 != 0 || c.Instance.Periods() > 8 {
			continue
		}
		c.Instance.Name += "\nEnd\r\nENDATA \\ é"
		for _, format := range []string{"lp", "mps"} {
			var file bytes.Buffer
			if err := Export(&file, c.Instance, "", format); err != nil {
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
