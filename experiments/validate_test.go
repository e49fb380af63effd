package experiments

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/lotbench/lotbench/internal/derive/reshape"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/format"
	"github.com/lotbench/lotbench/solvers"
)

// planted is clsp-general with a bug: it misreads the instance, or misreports
// its result. It states no cost unless told to, so only a reference can tell.
func planted(id string, misread func(*model.Instance), misreport func(*model.Instance, *model.Result)) solvers.Solver {
	s, _ := solvers.Lookup("clsp-general")
	reference, _ := solvers.Lookup("stock-dp")
	s.ID, s.Families, s.Variants = id, []string{"capacity-any"}, nil
	s.Solve = func(ctx context.Context, in *model.Instance, options solvers.Options) (model.Result, error) {
		seen := reshape.Clone(in)
		misread(seen)
		result, err := reference.Solve(ctx, seen, options)
		if result.Cost, result.Bound = nil, nil; err == nil {
			misreport(in, &result)
		}
		return result, err
	}
	return s
}

func plantedSolvers() []solvers.Solver {
	read, report := func(*model.Instance) {}, func(*model.Instance, *model.Result) {}
	noSetups := func(in *model.Instance) { in.Modes[0].Setup = nil }
	return []solvers.Solver{
		planted("sound", read, report),
		// It counts floor(x / size) + 1 batches.
		planted("batch-count", read, func(in *model.Instance, r *model.Result) {
			pricing, _ := model.Check(in, r.Plan)
			for t, x := range r.Plan.Orders[0] {
				if size := in.Modes[0].BatchSize.At(t); x > 0 && size > 0 && int64(x)%size == 0 {
					pricing.Cost += in.Modes[0].BatchCost.At(t)
				}
			}
			r.Cost = &pricing.Cost
		}),
		planted("batch-size", func(in *model.Instance) {
			for t, size := range in.Modes[0].BatchSize {
				in.Modes[0].BatchSize[t] += min(size, 1)
			}
		}, report),
		// A setup that idle periods pay too is a constant, and decides nothing.
		planted("idle-setup", noSetups, report),
		planted("false-optimal", func(in *model.Instance) { in.Holding = nil }, report),
		planted("false-bound", noSetups, func(in *model.Instance, r *model.Result) {
			pricing, _ := model.Check(in, r.Plan)
			r.Status, r.Bound = model.Feasible, &pricing.Cost
		}),
		planted("false-factor", noSetups, func(_ *model.Instance, r *model.Result) { r.Status = model.Feasible }),
		planted("no-capacity", func(in *model.Instance) { in.Modes[0].Capacity = nil }, report),
		planted("panic", read, func(in *model.Instance, _ *model.Result) { _ = in.Demand[1] }),
		planted("stall", read, func(in *model.Instance, _ *model.Result) {
			if in.Periods() > 1 {
				time.Sleep(time.Minute)
			}
		}),
	}
}

func mustValidate(t *testing.T, v Validation) (faults int, output string) {
	t.Helper()
	var out bytes.Buffer
	faults, err := v.Run(t.Context(), &out)
	if err != nil {
		t.Fatal(err)
	}
	return faults, out.String()
}

func TestPlantedBugsAreCaughtAndShrunk(t *testing.T) {
	for id, want := range map[string]string{
		"batch-count":   "claims a cost of",
		"batch-size":    "optimal, but a checked plan costs",
		"idle-setup":    "optimal, but a checked plan costs",
		"false-optimal": "optimal, but a checked plan costs",
		"false-bound":   "claims a lower bound of",
		"false-factor":  "guarantees a factor of 1",
		"no-capacity":   "the checker refuses its plan",
		"panic":         "index out of range",
	} {
		t.Run(id, func(t *testing.T) {
			v := Validation{Solvers: []string{id}, Seed: 1, Count: 60, Out: t.TempDir()}
			faults, output := mustValidate(t, v)
			files, _ := filepath.Glob(filepath.Join(v.Out, "*.json"))
			if faults == 0 || !strings.Contains(output, want) || len(files) != 1 {
				t.Fatalf("%d faults in %v, want %q:\n%s", faults, files, want, output)
			}
			text, _ := os.ReadFile(files[0])
			in, err := format.ReadInstance(bytes.NewReader(text))
			if err != nil || in.Periods() > 4 {
				t.Fatalf("error %v, or more than 4 periods:\n%s", err, text)
			}
			// It is still in the class, and the bug alone makes it fail.
			v.Solvers, v.Instances = []string{id, "sound"}, []*model.Instance{in}
			if faults, output := mustValidate(t, v); faults != 1 || !regexp.MustCompile(`\nsound +1 +1 `).MatchString(output) {
				t.Errorf("%d faults on the saved instance:\n%s", faults, output)
			}
		})
	}
}

func TestAHangIsAFault(t *testing.T) {
	faults, output := mustValidate(t, Validation{Solvers: []string{"stall"}, Count: 5, TimeLimit: 200 * time.Millisecond, Out: t.TempDir()})
	if faults != 1 || !strings.Contains(output, "stall passed the time limit") {
		t.Errorf("%d faults:\n%s", faults, output)
	}
}

func TestTheCatalogueIsValid(t *testing.T) {
	if faults, output := mustValidate(t, Validation{Count: 3, Out: t.TempDir()}); faults > 0 || !strings.Contains(output, "fptas two-pass") {
		t.Errorf("%d faults:\n%s", faults, output)
	}
}
