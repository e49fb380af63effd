package experiments

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/lotbench/lotbench/experiments/internal/machine"
	"github.com/lotbench/lotbench/experiments/internal/record"
)

const answer = `echo '{"status": "feasible", "plan": {"orders": [[41, 41]]}}'`

func writeProgram(t *testing.T, name, content string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(content), 0o777); err != nil {
		t.Fatal(err)
	}
}

// startStudy runs a study of one shell script in a process of its own. It waits
// for the script to write a process number to the file pid, and returns that.
func startStudy(t *testing.T, script string) (parent *exec.Cmd, dir string, pid int) {
	t.Helper()
	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	work := t.TempDir()
	writeProgram(t, filepath.Join(work, "solver.sh"), script)
	parent = exec.CommandContext(t.Context(), program)
	parent.Dir = work
	parent.Env = append(os.Environ(), "CHILD_FOLDER=out", "CHILD_STUDY="+sweep("2", `{ label = "mine", command = "sh solver.sh" }`))
	if err := parent.Start(); err != nil {
		t.Fatal(err)
	}
	eventually(t, "the script", func() bool {
		written, _ := os.ReadFile(filepath.Join(work, "pid"))
		pid, _ = strconv.Atoi(strings.TrimSpace(string(written)))
		return pid > 1
	})
	return parent, filepath.Join(work, "out"), pid
}

func signalAll(t *testing.T, signal syscall.Signal, pids ...int) {
	t.Helper()
	for _, pid := range pids {
		// The parent ends a worker that it finds stopped.
		if err := syscall.Kill(pid, signal); err != nil && !errors.Is(err, syscall.ESRCH) {
			t.Fatal(err)
		}
	}
}

func TestRunThatStoodStillIsMadeAgain(t *testing.T) {
	// Only a second attempt can end with a plan.
	const script = "if test -s pid; then " + answer + "; else echo $PPID >pid; sleep 100; fi"
	for name, choose := range map[string]func(parent, worker int) []int{
		"Ctrl-Z":           func(parent, _ int) []int { return []int{parent} },
		"a scheduler":      func(parent, worker int) []int { return []int{parent, -worker} },
		"the worker alone": func(_, worker int) []int { return []int{worker} },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			parent, dir, worker := startStudy(t, script)
			pids := choose(parent.Process.Pid, worker)
			signalAll(t, syscall.SIGSTOP, pids...)
			if pids[0] == worker {
				eventually(t, "the worker to be replaced", func() bool { return hasEnded(strconv.Itoa(worker)) })
			} else {
				time.Sleep(50 * time.Millisecond)
				signalAll(t, syscall.SIGCONT, pids...)
			}
			if err := parent.Wait(); err != nil {
				t.Fatal(err)
			}
			results, err := record.Load(dir)
			if err != nil {
				t.Fatal(err)
			}
			wantStatuses(t, results.Runs, "feasible")
		})
	}
}

func TestKillLeavesNoChildOfAWrapper(t *testing.T) {
	const tries = 8 // a worker that dies of its reply lets the child live about every second time
	for try := range tries {
		parent, _, child := startStudy(t, "sleep 100 >/dev/null 2>&1 & echo $! >pid; wait")
		worker, err := syscall.Getpgid(child)
		if err != nil {
			t.Fatal(err)
		}
		if try == 0 { // as by a kill of every process with the program's name
			signalAll(t, syscall.SIGSTOP, parent.Process.Pid)
			signalAll(t, syscall.SIGKILL, worker)
		}
		signalAll(t, syscall.SIGKILL, parent.Process.Pid)
		_ = parent.Wait()
		eventually(t, "the wrapper's child to end", func() bool { return hasEnded(strconv.Itoa(child)) })
	}
}

func TestFaultOfTheMachineLeavesTheRunOpen(t *testing.T) {
	t.Chdir(t.TempDir())
	file := "seeds = 2\n" + sweep("2", `{ label = "mine", command = "./solver" }`)
	for name, c := range map[string]struct {
		program string
		saved   int
	}{
		"a full disk":            {"#!/bin/sh\nLC_ALL=C cat >/dev/full; echo giving up >&2", 0},
		"a limit on file size":   {"#!/bin/sh\nulimit -c 0; ulimit -f 0; exec cat >copy", 0},
		"a fault in the result":  {`#!/bin/sh` + "\n" + `echo '{"status": "error", "message": "Disk quota exceeded"}'`, 0},
		"no interpreter":         {"#!/absent/sh\n", 0},
		"a program that is gone": {"#!/bin/sh\nrm solver; " + answer, 1},
	} {
		dir := t.TempDir()
		writeProgram(t, "solver", c.program)
		summary, err := mustParse(t, file).Run(t.Context(), dir, Options{})
		if !errors.Is(err, machine.ErrFault) || summary.Saved != c.saved {
			t.Errorf("%s: %+v, %v", name, summary, err)
		}
		writeProgram(t, "solver", "#!/bin/sh\n"+answer)
		_, runs := mustRun(t, file, dir, Options{})
		wantStatuses(t, runs, "feasible feasible")
	}
}
