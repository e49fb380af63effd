//go:build unix

package milp

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/lotbench/lotbench/model"
)

// mock puts a shell script first on PATH as an engine that prints a banner. In the
// script, $recorded is the folder of what HiGHS wrote for table4(3).
func mock(t *testing.T, name, banner, script string) {
	t.Helper()
	recorded, err := filepath.Abs("internal/engine/highs/testdata")
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	script = "#!/bin/sh\ncase $1 in --version|-quit) echo '" + banner + "'; exit;; esac\n" + script + "\n"
	if err := os.WriteFile(filepath.Join(folder, name), []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("recorded", recorded)
	t.Setenv("PATH", folder+":"+os.Getenv("PATH"))
}

const (
	replayLog = `cat "$recorded/optimal.log"; `
	replay    = replayLog + `cat "$recorded/optimal.solution" > solution.txt`
)

func TestVersionsOfHiGHS(t *testing.T) {
	needEngine(t, "highs-wasm")
	const presolveOff, presolveOn = "grep -q 'presolve = off' options.txt || exit 9; ", "grep -q presolve options.txt && exit 9; "
	for _, c := range []struct{ banner, script, asked, engine, note string }{
		{"HiGHS version 1.15.0", presolveOn, "", "highs", ""},
		{"HiGHS version 2.0.0", presolveOn, "", "highs", ""},
		{"HiGHS version 1.14.0", presolveOff, "", "highs", "1.14.0 ran without its presolve"},
		{"HiGHS version 1.13.1", "exit 9; ", "", "highs-wasm", "1.13.1 is too old to trust"},
		{"HiGHS version 1.6.0", "grep -q heuristic options.txt && exit 9; ", "highs", "highs", "1.6.0 is too old to trust"},
		{"HiGHS version 1.5.3", "exit 9; ", "", "highs-wasm", "1.5.3 is too old to run"},
		{"Option version does not exist", "exit 9; ", "", "highs-wasm", "does not print its version"},
	} {
		t.Run(c.banner, func(t *testing.T) {
			// A second run is a failure: the search would get to presolve = off by itself.
			t.Setenv("once", filepath.Join(t.TempDir(), "once"))
			mock(t, "highs", c.banner, `mkdir "$once" || exit 9; `+c.script+replay)
			result := wantOptimum(t, table4(3), Options{Engine: c.asked, Brisk: true}, new(263.0))
			if result.Engine != c.engine || !strings.Contains(result.Message, c.note) || (c.note == "") != (result.Message == "") {
				t.Errorf("got %+v", result)
			}
		})
	}
	mock(t, "highs", "HiGHS version 1.5.3", replay)
	if _, err := Solve(t.Context(), table4(3), Options{Engine: "highs"}); !errors.Is(err, ErrInput) || !strings.Contains(err.Error(), "install 1.15.0") {
		t.Errorf("got %v", err)
	}
}

func TestVersionsOfCBC(t *testing.T) {
	for banner, want := range map[string]string{
		"Welcome to the CBC MILP Solver\nVersion: 2.10.12 \nBuild Date: Aug 20 2024": "2.10.12",
		"Welcome to the CBC MILP Solver\nVersion: Devel (unstable)":                  "Devel",
		"CBC devel (git:c1c171ec)": "devel (git:c1c171ec)",
		"CBC devel":                "devel",
	} {
		mock(t, "cbc", banner, "")
		if _, version, err := Prepare(t.Context(), "cbc"); err != nil || version != want {
			t.Errorf("%q: got %q, %v", banner, version, err)
		}
	}
}

// A start is at hand in each case, and must not come back as a feasible result.
func TestFaultsOfTheMachine(t *testing.T) {
	const cbcLog = "echo 'Result - Optimal solution found'; "
	for name, c := range map[string]struct{ engine, script string }{
		"no solution":          {"highs", replayLog},
		"an empty solution":    {"highs", replayLog + ": > solution.txt"},
		"half a solution":      {"highs", replayLog + `head -c 120 "$recorded/optimal.solution" > solution.txt`},
		"half at a time limit": {"highs", `head -c 900 "$recorded/limit-with-plan.solution" > solution.txt; exit 1`},
		"half a log":           {"highs", `sed '/Dual bound/{s/3$//;q;}' "$recorded/optimal.log"; cat "$recorded/optimal.solution" > solution.txt`},
		"a limit on files":     {"highs", "ulimit -c 0; ulimit -f 0; exec cat options.txt > solution.txt"},
		"no room left":         {"highs", "mkdir room; exit 3"},
		"stopped from outside": {"highs", "kill -TERM $$"},
		"no status":            {"cbc", cbcLog + ": > solution.txt"},
		"no values":            {"cbc", cbcLog + "echo 'Optimal - objective value 263' > solution.txt; : > solution.bin; exit 134"},
		"no values at a limit": {"cbc", "echo 'Stopped on time - objective value 263' > solution.txt"},
	} {
		t.Run(name, func(t *testing.T) {
			mock(t, c.engine, "HiGHS version 1.15.1, or CBC Version: 2.10.8", c.script)
			wantFault(t, c.engine)
		})
	}
	t.Run("no folder", func(t *testing.T) {
		mock(t, "highs", "HiGHS version 1.15.1", replay)
		t.Setenv("TMPDIR", filepath.Join(t.TempDir(), "absent"))
		wantFault(t, "highs")
	})
	t.Run("a crash is the engine's", func(t *testing.T) {
		mock(t, "highs", "HiGHS version 1.15.1", "ulimit -c 0; kill -SEGV $$")
		if _, err := Solve(t.Context(), table4(3), Options{Engine: "highs"}); err == nil || errors.Is(err, ErrMachine) {
			t.Errorf("got %v", err)
		}
	})
}

// The real engines ignore the signal here, so their writes fail as on a full disk.
func TestRealEnginesOnAFullDisk(t *testing.T) {
	for _, engine := range []string{"highs", "cbc"} {
		t.Run(engine, func(t *testing.T) {
			needEngine(t, engine)
			path, _ := exec.LookPath(engine) // needEngine has found it
			t.Setenv("real", path)
			mock(t, engine, "HiGHS version 1.15.1, or CBC Version: 2.10.8", `trap '' XFSZ; ulimit -c 0; ulimit -f 0; exec "$real" "$@"`)
			wantFault(t, engine)
		})
	}
}

func wantFault(t *testing.T, engine string) {
	t.Helper()
	in := table4(3)
	result, err := Solve(t.Context(), in, Options{Engine: engine, Start: lotForLot(in)})
	if !errors.Is(err, ErrMachine) || result.Status != model.Error || result.Plan != nil {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestCancelKeepsThePlanAndBound(t *testing.T) {
	ready := filepath.Join(t.TempDir(), "ready")
	t.Setenv("ready", ready)
	mock(t, "highs", "HiGHS version 1.15.1",
		`cat "$recorded/limit-with-plan.log"; cat "$recorded/limit-with-plan.improving" > improving.txt; : > "$ready"; exec sleep 600`)
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		defer cancel()
		for _, err := os.Stat(ready); err != nil && ctx.Err() == nil; _, err = os.Stat(ready) {
			time.Sleep(5 * time.Millisecond)
		}
	}()
	result, err := Solve(ctx, table4(30), Options{Engine: "highs"})
	if !errors.Is(err, context.Canceled) || result.Status != model.Feasible || *result.Cost > 2640 || !near(*result.Bound, 2490.8536) {
		t.Errorf("got %+v, %v", result, err)
	}
}
