package main

import (
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestSlurm needs the cluster of scripts/local-slurm. It has a variable of its
// own, so that it never submits to a cluster that the machine belongs to.
func TestSlurm(t *testing.T) {
	configuration := os.Getenv("LOTBENCH_TEST_SLURM")
	if configuration == "" {
		const why = "LOTBENCH_TEST_SLURM is not set; see scripts/local-slurm"
		if os.Getenv("CI") == "true" {
			t.Fatal(why)
		}
		t.Skip(why)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/slurm",
		Setup: func(env *testscript.Env) error {
			env.Setenv("SLURM_CONF", configuration)
			return setup(env)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}
