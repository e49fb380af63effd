package experiments

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestExternalFaultsAreRecordedAndLeaveNoProcess(t *testing.T) {
	t.Chdir(t.TempDir())
	const (
		// The second process leaves the worker's group, and its parent ends.
		litter = `sleep 60 & echo $! >>pids; (setsid sleep 60 & echo $! >>pids); `
		plan   = `echo '{"status": "feasible", "plan": {"orders": [[41, 41]]}}'`
	)
	cases := []struct{ script, status, message string }{
		{litter + plan, "feasible", ""},
		{litter + "sleep 60", "timeout", "time limit"},
		{"echo first >&2; echo broken >&2; exit 7", "error", `exit status 7); its last words were "broken"`},
		{plan + "; kill -SEGV $$", "error", "segmentation fault"},
		{"echo hello", "error", `wrote "hello\n", which is not a result`},
		{"true", "error", "wrote nothing"},
		{"yes", "error", "far more than a result"},
		{`echo '{"status": "infeasible"}'; exit 3`, "invalid", "calls a feasible instance infeasible"},
		{`echo '{"status": "optimal", "plan": {"orders": [[41]]}}'`, "invalid", "2 periods"},
	}
	for i, c := range cases {
		if err := os.WriteFile("solver.sh", []byte(c.script), 0o666); err != nil {
			t.Fatal(err)
		}
		file := sweep("2", `{ label = "mine", command = ["sh", "solver.sh"], time_limit = "1500ms" }`)
		_, runs := mustRun(t, file, t.TempDir(), Options{})
		if run := runs[0]; string(run.Status) != c.status || !strings.Contains(run.Message, c.message) {
			t.Errorf("case %d: %s: %s; want %s: %s", i, run.Status, run.Message, c.status, c.message)
		}
	}
	listed, _ := os.ReadFile("pids")
	pids := strings.Fields(string(listed))
	if len(pids) != 4 {
		t.Fatalf("the programs started %v", pids)
	}
	for _, pid := range pids {
		eventually(t, "process "+pid+" to end", func() bool { return hasEnded(pid) })
	}
}

func TestExternalEntriesAreChecked(t *testing.T) {
	dir := t.TempDir()
	wantRefusal(t, sweep("2", `{ label = "mine", command = "./absent" }`), dir, Options{}, `cannot run "./absent"`)
	mustRun(t, sweep("2", `{ label = "mine", command = "true" }`), dir, Options{})
	wantRefusal(t, sweep("2", `{ label = "mine", command = "true again" }`), dir, Options{}, "command was true and is now true again")
	for entry, want := range map[string]string{
		`{ command = "true" }`:                          "label: is missing",
		`{ label = "a", command = "" }`:                 "the command is empty",
		`{ label = "a", command = [] }`:                 "the list is empty",
		`{ label = "a", command = "x 'y" }`:             "cannot split",
		`{ label = "a", command = "x", factor = 0.5 }`:  "at least 1",
		`{ label = "a", command = "x", epsilon = 0.5 }`: "epsilon",
	} {
		if _, err := Parse(strings.NewReader(sweep("2", entry))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error %v, want %q", entry, err, want)
		}
	}
}

func TestAutoPreparesAnEngineOnlyIfItNeedsOne(t *testing.T) {
	// With so many machines, auto ranks the MILP before every dynamic program.
	const hard = `{"kind": "energy", "demand": [300, 800, 500, 300, 800, 500, 300, 800, 500], "machines": 1000, "machine_capacity": 1, "holding": 1, "startup": 7,
		"unit_energy": [1, 2, 1, 1, 2, 1, 1, 2, 1], "startup_energy": 1, "energy_limit": 1400}`
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "hard.json"), []byte(hard), 0o666); err != nil {
		t.Fatal(err)
	}
	file := "[[experiment]]\nsolvers = 'auto'\ntime_limit = '2s'\nconfirm = false\ninstances = '" + folder + "'\n"
	if _, runs := mustRun(t, file, t.TempDir(), Options{}); runs[0].Chosen != "milp" || runs[0].Engine == "" || runs[0].Cost == nil {
		t.Errorf("with an engine: %+v", runs[0])
	}

	t.Setenv("PATH", t.TempDir())
	_, runs := mustRun(t, sweep("2", `"auto"`), t.TempDir(), Options{Engine: "cbc"})
	wantStatuses(t, runs, "optimal")
	wantRefusal(t, file, t.TempDir(), Options{Engine: "cbc"}, "auto needs the MILP for hard.json")
}
