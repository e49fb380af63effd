package highs

import (
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/lotbench/lotbench/milp/internal/engine"
	"github.com/lotbench/lotbench/model"
)

// recorded returns what HiGHS 1.15.1 wrote for a form of the Table 4 instance.
func recorded(t *testing.T, name string) engine.Output {
	t.Helper()
	read := func(extension string) []byte {
		data, err := os.ReadFile("testdata/" + name + extension)
		if err != nil && (extension == ".log" || !errors.Is(err, os.ErrNotExist)) {
			t.Fatal(err)
		}
		return data
	}
	return engine.Output{Log: string(read(".log")), Files: map[string][]byte{solutionFile: read(".solution"), improvingFile: read(".improving")}}
}

func TestRecordedOutputs(t *testing.T) {
	none := math.Inf(-1)
	for name, want := range map[string]struct {
		status          model.Status
		columns, values int
		bound           float64
		nodes           int64
	}{
		"optimal":             {model.Optimal, 12, 12, 263, 1},
		"linear":              {model.Optimal, 12, 12, 205.0833333333333, 0},
		"infeasible":          {model.Infeasible, 12, 0, none, 0},
		"limit-with-plan":     {model.Timeout, 120, 120, 2490.85359466, 1},
		"limit-while-reading": {model.Timeout, 120, 0, none, 0},
	} {
		for _, newline := range []string{"\n", "\r\n"} {
			output := recorded(t, name)
			output.Log = strings.ReplaceAll(output.Log, "\n", newline)
			output.Files[solutionFile] = []byte(strings.ReplaceAll(string(output.Files[solutionFile]), "\n", newline))
			got, err := readOutput(output, want.columns, name != "linear")
			if err != nil || got.Status != want.status || len(got.Values) != want.values || got.Nodes != want.nodes ||
				got.Bound > want.bound || got.Bound < want.bound-1e-8 {
				t.Errorf("%s: got %+v, %v; want %+v", name, got, err, want)
			}
			if name == "optimal" && (got.Values[0] != 123 || got.Values[3] != 82) {
				t.Errorf("the values are %v", got.Values)
			}
		}
	}
}

func TestKilledWhileWriting(t *testing.T) {
	output := recorded(t, "limit-with-plan")
	output.Killed = true
	output.Log, _, _ = strings.Cut(output.Log, "Solving report")
	improving := output.Files[improvingFile]
	for cut, want := range map[int]float64{0: 2640, 1: 2836, 300: 2836} {
		output.Files[improvingFile] = improving[:len(improving)-cut]
		got, err := readOutput(output, 120, true)
		var cost float64
		for j, value := range got.Values {
			cost += value * []float64{0, 100, 10, 1}[j%4]
		}
		if err != nil || got.Status != model.Timeout || math.Abs(cost-want) > 1e-6 || got.Bound > 2490.85359466 || got.Bound < 2490.85359 {
			t.Errorf("%d bytes short: cost %v, bound %v, %v", cut, cost, got.Bound, err)
		}
	}
}

func TestDamagedOutputIsAnError(t *testing.T) {
	whole := recorded(t, "optimal")
	for _, length := range []int{0, 15, 120} {
		cut := engine.Output{Log: whole.Log, Files: map[string][]byte{solutionFile: whole.Files[solutionFile][:length]}}
		if got, err := readOutput(cut, 12, true); err == nil {
			t.Errorf("%d bytes of a solution read as %+v", length, got)
		}
	}
	whole.Log = ""
	if got, err := readOutput(whole, 12, true); err == nil {
		t.Errorf("no log reads as %+v", got)
	}
}
