package experiments

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/lotbench/lotbench/experiments/internal/record"
)

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > 30*time.Second {
			t.Fatal("still waiting for " + what)
		}
	}
}

func hasEnded(pid string) bool {
	stat, err := os.ReadFile("/proc/" + pid + "/stat")
	return err != nil || strings.Contains(string(stat), ") Z ")
}

// stopsCleanly starts a study that hangs in its second run, and stops it.
func stopsCleanly(t *testing.T, start func(dir, file string) (stop func())) {
	dir, pidFile, file := t.TempDir(), filepath.Join(t.TempDir(), "pid"), sweep("[2, 3]", `"spin"`)
	t.Setenv("SPIN_PID", pidFile)
	stop := start(dir, file)
	var pid []byte
	eventually(t, "the second run", func() bool {
		pid, _ = os.ReadFile(pidFile)
		return len(pid) > 0
	})
	wantRefusal(t, file, dir, Options{}, "another lotbench process")
	stop()
	eventually(t, "the worker to end", func() bool { return hasEnded(string(pid)) })
	results, err := record.Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	wantStatuses(t, results.Runs, "feasible")
	// The hanging run was not saved, so it may be dropped.
	if summary, _ := mustRun(t, sweep("[2, 4]", `"spin"`), dir, Options{}); summary.Made != 1 || summary.Saved != 2 {
		t.Errorf("resuming: %+v", summary)
	}
}

func TestResumeAfterKill(t *testing.T) {
	stopsCleanly(t, func(dir, file string) func() {
		parent := exec.CommandContext(t.Context(), os.Args[0])
		parent.Env = append(os.Environ(), "CHILD_FOLDER="+dir, "CHILD_STUDY="+file)
		if err := parent.Start(); err != nil {
			t.Fatal(err)
		}
		return func() {
			_ = parent.Process.Kill()
			_ = parent.Wait()
		}
	})
}

func TestResumeAfterCancel(t *testing.T) {
	stopsCleanly(t, func(dir, file string) func() {
		ctx, cancel := context.WithCancel(t.Context())
		s, ended, finished := mustParse(t, file), make(chan error, 1), false
		go func() {
			_, err := s.Run(ctx, dir, Options{Finish: func(string) error { finished = true; return nil }})
			ended <- err
		}()
		return func() {
			cancel()
			if err := <-ended; !errors.Is(err, context.Canceled) || !finished {
				t.Errorf("error %v, finished %v", err, finished)
			}
		}
	})
}
